//! A page of the list of classes around the selected one, fetched off the drawing thread.

use std::time::Duration;

use necklaces::classes::{Class, Classes, Places, Representatives};
use necklaces::count::restricted;
use necklaces::{BigUint, Control, Result};

use crate::tui::input::actions::Motion;
use crate::tui::jobs::Job;

/// Classes fetched on each side of the selection, and how near the edge it may come.
const REACH: usize = 160;
const MARGIN: i64 = 80;
/// So many classes round the selection are on the page, if the list has them.
pub const SURE_TO_HOLD: usize = 2 * MARGIN as usize;
/// A list this short that has no places is counted through, so that its numbers are known too.
const COUNTED: u32 = 200_000;
/// The first page is fetched at once if it takes no longer.
const QUICK: Duration = Duration::from_millis(50);

/// A place in the list to go to.
pub enum Place {
    First,
    Last,
    /// An index below the total.
    Index(BigUint),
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

/// The classes, and what is known of their numbers.
#[derive(Clone)]
pub struct List {
    pub classes: Classes,
    pub total: BigUint,
    pub places: Result<Places>,
}

pub struct Browser {
    pub list: List,
    pub page: Page,
    /// An index into the page. Keys can carry it off the page while the next is on its way.
    cursor: i64,
    job: Option<Job<Result<Page>>>,
    /// The index that stands for the coming page's anchor.
    coming: i64,
    /// Finding the number of a class on a page that has none.
    numbering: Option<Job<Result<(Class, BigUint)>>>,
}

impl Browser {
    pub fn new(classes: Classes) -> Result<Self> {
        let total = restricted(classes.problem(), classes.restriction())?.to_biguint()?;
        let list = List { total, places: classes.places(), classes };
        let mut browser =
            Self { list, page: Page::default(), cursor: 0, job: None, coming: 0, numbering: None };
        browser.go_to(Place::First);
        Ok(browser)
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
        self.job.is_some() || self.numbering.is_some()
    }

    /// What it is doing, and how far it has got.
    pub fn status(&self) -> Option<String> {
        let percent = |progress: f64| {
            if progress > 0.0 { format!(" {:.0}%", 100.0 * progress) } else { "…".into() }
        };
        let seeking = self.job.as_ref().map(|job| format!("seeking{}", percent(job.progress())));
        seeking
            .or(self.numbering.as_ref().map(|job| format!("counting{}", percent(job.progress()))))
    }

    pub fn stop(&mut self) {
        (self.job, self.numbering, self.cursor) = (None, None, self.index() as i64);
    }

    /// A class that is known is selected at once, so that the keys that follow act on it even if its
    /// neighbours have not come yet.
    pub fn go_to(&mut self, place: Place) {
        self.stop();
        match &place {
            Place::First => {
                if let Ok(page) = self.list.page(Place::First, &Control::new().within(QUICK)) {
                    return (self.page, self.cursor) = (page, 0);
                }
            }
            Place::At(class, number) => {
                (self.page, self.cursor) = (Page::of(class.clone(), number.clone()), 0)
            }
            Place::Last | Place::Index(_) => {}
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
        let list = self.list.clone();
        (self.job, self.coming) =
            (Some(Job::spawn(move |control| list.page(place, control))), index);
    }

    pub fn tick(&mut self) -> bool {
        let (was_busy, mut is_news) = (self.is_busy(), false);
        if let Some(Ok(page)) = Job::finished(&mut self.job) {
            self.cursor += page.anchor as i64 - self.coming;
            (self.page, is_news) = (page, true);
            self.move_by(0);
        }
        if let Some(Ok((class, number))) = Job::finished(&mut self.numbering) {
            let index = self.page.classes.iter().position(|other| *other == class);
            (self.page.first, is_news) =
                (index.map(|index| number - index).or(self.page.first.take()), true);
        }
        let is_unnumbered = is_news && self.page.first.is_none() && !self.is_busy();
        if let (Some(class), Ok(places)) =
            (self.selected().filter(|_| is_unnumbered).cloned(), self.list.places.clone())
        {
            self.numbering = Some(Job::spawn(move |control| {
                places.index_of(&class, control).map(|number| (class, number))
            }));
        }
        was_busy
    }
}

impl Page {
    /// A class whose neighbours are yet to come.
    fn of(class: Class, number: Option<BigUint>) -> Self {
        Self { classes: vec![class], first: number, ..Self::default() }
    }
}

fn take(mut list: Representatives, most: usize, control: &Control) -> Result<Vec<Class>> {
    std::iter::from_fn(|| list.try_next(control).transpose()).take(most).collect()
}

impl List {
    pub fn is_short(&self) -> bool {
        self.total <= COUNTED.into()
    }

    fn page(&self, place: Place, control: &Control) -> Result<Page> {
        let (class, number) = match place {
            Place::At(class, number) => return self.around(&class, number, control),
            Place::First => match take(self.classes.iter(), 1, control)?.pop() {
                Some(class) => return self.around(&class, Some(BigUint::ZERO), control),
                None => return Ok(Page::default()),
            },
            Place::Last => (
                take(self.classes.descending(None)?, 1, control)?.pop(),
                self.total.clone().max(1u8.into()) - 1u8,
            ),
            Place::Index(index) => match &self.places {
                Ok(places) => (Some(places.class_at(&index, control)?), index),
                Err(_) => (self.classes.iter().nth(usize::try_from(&index).unwrap_or(0)), index),
            },
        };
        Ok(class.map_or(Page::default(), |class| Page::of(class, Some(number))))
    }

    fn around(&self, class: &Class, number: Option<BigUint>, control: &Control) -> Result<Page> {
        let mut listed =
            take(self.classes.descending(Some(class.representative()))?, REACH + 1, control)?;
        listed.reverse();
        let anchor = listed.len() - 1;
        let later = self.classes.listing().starting_at(class.representative())?.iter();
        listed.extend(take(later, REACH + 1, control)?.into_iter().skip(1));

        let count = || self.classes.iter().position(|other| other == *class).map(BigUint::from);
        let (at_start, at_end) = (anchor < REACH, listed.len() - anchor <= REACH);
        let first =
            match number.or_else(|| (self.is_short() && self.places.is_err()).then(count)?) {
                Some(number) => Some(number - anchor),
                None if at_start => Some(BigUint::ZERO),
                None if at_end => Some(&self.total - listed.len()),
                None => None,
            };
        let share = Some(self.classes.share_before(class)?)
            .filter(|_| self.classes.restriction().is_none());
        Ok(Page { share, classes: listed, first, anchor, at_start, at_end })
    }
}
