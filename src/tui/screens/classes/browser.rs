//! A page of the list of classes around the selected one, fetched off the drawing thread.

use necklaces::classes::{Class, Classes, Representatives};
use necklaces::count::closed_form;
use necklaces::{BigUint, Control, Result};

use crate::tui::actions::Motion;
use crate::tui::jobs::Job;

/// Classes fetched on each side of the selection, and how near the edge it may come.
const REACH: usize = 160;
const MARGIN: i64 = 80;
/// A list this short is counted through after a jump, so that numbers stay known.
const COUNTED: f64 = 200_000.0;

/// A place in the list to go to.
pub enum Place {
    First,
    Last,
    /// A class, with its number if that is known.
    At(Class, Option<BigUint>),
}

#[derive(Default)]
pub struct Page {
    pub classes: Vec<Class>,
    /// The number of its first class, if that is known.
    pub first: Option<BigUint>,
    /// The index of the class that it was fetched around.
    anchor: usize,
    at_start: bool,
    at_end: bool,
    /// Roughly how far through the list the anchor is.
    pub share: Option<f64>,
}

pub struct Browser {
    pub classes: Classes,
    pub page: Page,
    /// An index into the page. Keys can carry it off the page while the next is on its way.
    cursor: i64,
    job: Option<Job<Result<Page>>>,
    /// The index that stands for the coming page's anchor.
    coming: i64,
}

impl Browser {
    pub fn new(classes: Classes) -> Self {
        let mut browser = Self { classes, page: Page::default(), cursor: 0, job: None, coming: 0 };
        browser.go_to(Place::First);
        browser
    }

    pub fn index(&self) -> usize {
        (self.cursor.max(0) as usize).min(self.page.classes.len().saturating_sub(1))
    }

    pub fn selected(&self) -> Option<&Class> {
        self.page.classes.get(self.index())
    }

    pub fn number(&self, index: usize) -> Option<BigUint> {
        self.page.first.as_ref().map(|first| first + index)
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some()
    }

    pub fn stop(&mut self) {
        (self.job, self.cursor) = (None, self.index() as i64);
    }

    /// Only the last class can be slow to reach. Any other is selected at once, so that the keys
    /// that follow act on it even if its neighbours have not come yet.
    pub fn go_to(&mut self, place: Place) {
        match &place {
            Place::First => {
                let page = page(&self.classes, place, &Control::new()).unwrap_or_default();
                (self.page, self.cursor, self.job) = (page, 0, None);
                return;
            }
            Place::At(class, _) => {
                (self.page, self.cursor) =
                    (Page { classes: vec![class.clone()], ..Page::default() }, 0)
            }
            Place::Last => {}
        }
        self.fetch(place, self.cursor);
    }

    pub fn follow(&mut self, motion: Motion) {
        match motion {
            Motion::First => self.go_to(Place::First),
            Motion::Last => self.go_to(Place::Last),
            Motion::PageUp => self.move_by(-(Motion::PAGE as i64)),
            Motion::PageDown => self.move_by(Motion::PAGE as i64),
            Motion::Up => self.move_by(-1),
            _ => self.move_by(1),
        }
    }

    pub fn move_by(&mut self, rows: i64) {
        self.cursor += rows;
        if self.job.is_some() {
            return;
        }
        let (page, last) = (&self.page, self.page.classes.len() as i64 - 1);
        let (least, most) =
            (if page.at_start { 0 } else { i64::MIN }, if page.at_end { last } else { i64::MAX });
        self.cursor = self.cursor.clamp(least, most);
        let near_edge =
            !page.at_start && self.cursor < MARGIN || !page.at_end && self.cursor > last - MARGIN;
        if let Some(class) = self.selected().filter(|_| near_edge) {
            self.fetch(Place::At(class.clone(), self.number(self.index())), self.index() as i64);
        }
    }

    fn fetch(&mut self, place: Place, index: i64) {
        let classes = self.classes.clone();
        (self.job, self.coming) =
            (Some(Job::spawn(move |control| page(&classes, place, control))), index);
    }

    pub fn tick(&mut self) -> bool {
        let was_busy = self.is_busy();
        if let Some(Ok(page)) = Job::finished(&mut self.job) {
            self.cursor += page.anchor as i64 - self.coming;
            self.page = page;
            self.move_by(0);
        }
        was_busy
    }
}

fn page(classes: &Classes, place: Place, control: &Control) -> Result<Page> {
    let take = |mut list: Representatives, most: usize| -> Result<Vec<Class>> {
        std::iter::from_fn(|| list.try_next(control).transpose()).take(most).collect()
    };
    let total = closed_form(classes.problem());
    let (mut listed, number) = match &place {
        Place::First => (take(classes.iter(), 1)?, Some(BigUint::ZERO)),
        Place::Last => {
            (take(classes.descending(None)?, REACH + 1)?, Some(total.to_biguint()? - 1u8))
        }
        Place::At(class, number) => {
            let count = || classes.iter().position(|other| other == *class).map(BigUint::from);
            let number =
                number.clone().or_else(|| (total.log10() < COUNTED.log10()).then(count)?);
            (take(classes.descending(Some(class.representative()))?, REACH + 1)?, number)
        }
    };
    listed.reverse();
    let Some(class) = listed.last().cloned() else { return Ok(Page::default()) };
    let anchor = listed.len() - 1;
    if !matches!(place, Place::Last) {
        listed.extend(
            take(classes.listing().starting_at(class.representative())?.iter(), REACH + 1)?
                .into_iter()
                .skip(1),
        );
    }
    let (at_start, at_end) = (anchor < REACH, listed.len() - anchor <= REACH);
    let first = match number {
        Some(number) => Some(number - anchor),
        None if at_start => Some(BigUint::ZERO),
        None if at_end => Some(total.to_biguint()? - listed.len()),
        None => None,
    };
    Ok(Page {
        share: Some(classes.share_before(&class)?),
        classes: listed,
        first,
        anchor,
        at_start,
        at_end,
    })
}
