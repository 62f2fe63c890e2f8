//! Scrolling through the Classes screen's list of necklaces, each of which is a *class* of
//! equivalent words.
//!
//! The list may be far too long to hold in memory, so only a *page* of consecutive classes around
//! the selected class is kept. New pages are fetched in the background.
//!
//! A class's *number* is its index in the whole list, counting from 0, as opposed to its index
//! within the page.

use std::time::Duration;

use necklaces::classes::{Class, Classes, Places, Representatives};
use necklaces::{BigUint, Control, Result, Word};

use crate::tui::input::actions::Motion;
use crate::tui::jobs::Job;

/// The number of classes that are fetched on each side of the selection.
const REACH: usize = 160;
/// A new page is fetched when the selection comes within this many classes of the page's edge.
const MARGIN: i64 = 80;
/// A page can be relied on to hold at least this many classes around the selection, unless the
/// whole list has fewer.
pub const SURE_TO_HOLD: usize = 2 * MARGIN as usize;
/// Some lists have no formula for a class's index. If such a list has at most this many classes,
/// the index is found by walking through the list from its start.
const LONGEST_COUNTED_LIST: u32 = 200_000;
/// The time allowed for fetching the first page on the drawing thread. If that takes longer, the
/// page is fetched in the background.
const FOREGROUND_TIME_LIMIT: Duration = Duration::from_millis(50);
/// The time allowed for fetching the first page on the drawing thread if the restriction is about
/// colours. It is short, because such a list can take long to find its first class.
const FOREGROUND_TIME_LIMIT_ABOUT_COLOURS: Duration = Duration::from_millis(4);
/// The longest words whose first page is tried on the drawing thread, if the restriction is about
/// colours. The search for longer words checks its time limit too seldom to keep within a frame.
const LONGEST_IN_FOREGROUND_ABOUT_COLOURS: u64 = 64;

/// A position in the list of classes to which the selection can jump.
pub enum Destination {
    First,
    Last,
    /// The class with this index in the whole list. The index must be less than the total.
    Index(BigUint),
    /// This class, with its index in the whole list if that is known.
    At(Class, Option<BigUint>),
}

/// Consecutive classes from the list: the part of it that is held in memory.
#[derive(Default)]
pub struct ClassPage {
    pub classes: Vec<Class>,
    /// The index in the whole list of the page's first class, if that is known.
    pub first: Option<BigUint>,
    /// The index within the page of the class around which the page was fetched.
    anchor: usize,
    /// Whether the page is known to start with the list's first class.
    at_start: bool,
    /// Whether the page is known to end with the list's last class.
    at_end: bool,
    /// Roughly how far through the whole list the page lies, from 0 to 1, if that is known. It is
    /// measured at the class around which the page was fetched.
    pub share: Option<f64>,
}

/// The whole list of classes, from which pages are fetched.
#[derive(Clone)]
pub struct ClassList {
    pub classes: Classes,
    /// The number of classes. It is `None` if they have not been counted, or cannot be.
    pub total: Option<BigUint>,
    /// Converts between a class and its index without walking through the list. It is an error if
    /// this list does not support that conversion.
    pub places: Result<Places>,
}

/// A selection in the list of classes, with the page around it and the jobs that fetch more.
pub struct Browser {
    pub list: ClassList,
    pub page: ClassPage,
    /// The index of the selection within the page. Keys can move it beyond the page's ends while
    /// the next page is being fetched.
    cursor: i64,
    /// The job that is fetching the next page.
    job: Option<Job<Result<ClassPage>>>,
    /// A new page is fetched around one class. This is the value of `cursor` that corresponds to
    /// that class. If the user scrolls during the fetch, `cursor` moves away from this value, and
    /// the same offset is applied in the new page.
    cursor_at_anchor: i64,
    /// The job that finds the selected class's index in the whole list. It runs when the page was
    /// fetched without knowing where in the list the page starts.
    numbering: Option<Job<Result<(Class, BigUint)>>>,
}

impl Browser {
    /// Opens the list at its first nonzero class, since the zero word makes a dull ring. The list
    /// has no total until the caller gives it one.
    pub fn new(classes: Classes) -> Self {
        let zero = Word::new(classes.problem(), &vec![0; classes.problem().n() as usize]);
        let starts_at_zero = zero.and_then(|zero| classes.classify(&zero)).is_ok();
        let list = ClassList { total: None, places: classes.places(), classes };
        let mut browser = Self {
            list,
            page: ClassPage::default(),
            cursor: 0,
            job: None,
            cursor_at_anchor: 0,
            numbering: None,
        };
        browser.go_to(Destination::First);
        browser.move_by(starts_at_zero.into());
        browser
    }

    /// Whether the whole list is known to have no class.
    pub fn is_empty(&self) -> bool {
        self.page.classes.is_empty() && self.page.at_start && self.page.at_end
    }

    /// Returns the index of the selected class within the page.
    pub fn index(&self) -> usize {
        (self.cursor.max(0) as usize).min(self.page.classes.len().saturating_sub(1))
    }

    pub fn selected(&self) -> Option<&Class> {
        self.page.classes.get(self.index())
    }

    /// Converts an index within the page to an index in the whole list. Returns `None` if the
    /// page's position is unknown.
    pub fn number(&self, index: usize) -> Option<BigUint> {
        self.page.first.as_ref().map(|first| first + index)
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some() || self.numbering.is_some()
    }

    /// Describes the background job and its progress, as in `seeking 40%`. Returns `None` if no job
    /// is running.
    pub fn status(&self) -> Option<String> {
        let percent = |progress: f64| {
            if progress > 0.0 { format!(" {:.0}%", 100.0 * progress) } else { "…".into() }
        };
        let seeking = self.job.as_ref().map(|job| format!("seeking{}", percent(job.progress())));
        seeking
            .or(self.numbering.as_ref().map(|job| format!("counting{}", percent(job.progress()))))
    }

    /// Cancels the background jobs, and brings the selection back on to the current page.
    pub fn stop(&mut self) {
        self.job = None;
        self.numbering = None;
        self.cursor = self.index() as i64;
    }

    /// Moves the selection to `destination`, and fetches the page around it. With
    /// [`Destination::At`], the class is selected before the fetch finishes, so that the user's
    /// next keys already act on that class.
    pub fn go_to(&mut self, destination: Destination) {
        self.stop();
        match &destination {
            Destination::First => {
                let is_short =
                    self.list.classes.problem().n() <= LONGEST_IN_FOREGROUND_ABOUT_COLOURS;
                let limit = match self.list.classes.restriction().is_about_colours() {
                    true => is_short.then_some(FOREGROUND_TIME_LIMIT_ABOUT_COLOURS),
                    false => Some(FOREGROUND_TIME_LIMIT),
                };
                let page_within =
                    |limit| self.list.page(Destination::First, &Control::new().within(limit));
                if let Some(Ok(page)) = limit.map(page_within) {
                    self.page = page;
                    self.cursor = 0;
                    return;
                }
            }
            Destination::At(class, number) => {
                self.page = ClassPage::of(class.clone(), number.clone());
                self.cursor = 0;
            }
            Destination::Last | Destination::Index(_) => {}
        }
        self.fetch(destination, self.cursor);
    }

    /// Moves the selection as a key asks: by a row, by ten rows, or to either end of the list.
    pub fn follow(&mut self, motion: Motion) {
        match motion {
            Motion::First => self.go_to(Destination::First),
            Motion::Last => self.go_to(Destination::Last),
            Motion::PageUp => self.move_by(-(Motion::PAGE as i64)),
            Motion::PageDown => self.move_by(Motion::PAGE as i64),
            Motion::Up => self.move_by(-1),
            _ => self.move_by(1),
        }
    }

    /// Moves the selection down by `rows`, or up if that is negative. Fetches a new page if the
    /// selection nears the edge of this one.
    pub fn move_by(&mut self, rows: i64) {
        self.cursor += rows;
        if self.job.is_some() {
            return;
        }
        let page = &self.page;
        let last = self.page.classes.len() as i64 - 1;
        let least = if page.at_start { 0 } else { i64::MIN };
        let most = if page.at_end { last.max(0) } else { i64::MAX };
        self.cursor = self.cursor.clamp(least, most);
        let near_edge =
            !page.at_start && self.cursor < MARGIN || !page.at_end && self.cursor > last - MARGIN;
        if let Some(class) = self.selected().filter(|_| near_edge) {
            self.fetch(
                Destination::At(class.clone(), self.number(self.index())),
                self.index() as i64,
            );
        }
    }

    /// Starts to fetch a page around the class at `destination`. `index` is the value of `cursor`
    /// that corresponds to that class, so that any scrolling during the fetch can be carried over
    /// to the new page.
    fn fetch(&mut self, destination: Destination, index: i64) {
        let list = self.list.clone();
        self.job = Some(Job::spawn(move |control| list.page(destination, control)));
        self.cursor_at_anchor = index;
    }

    /// Collects the results of finished jobs. If a new page's index in the whole list is unknown,
    /// starts a job to find that index. Returns whether the screen needs to be redrawn.
    pub fn tick(&mut self) -> bool {
        let was_busy = self.is_busy();
        let mut has_new_result = false;
        if let Some(Ok(page)) = Job::take_result(&mut self.job) {
            self.cursor += page.anchor as i64 - self.cursor_at_anchor;
            self.page = page;
            has_new_result = true;
            self.move_by(0);
        }
        if let Some(Ok((class, number))) = Job::take_result(&mut self.numbering) {
            let index = self.page.classes.iter().position(|other| *other == class);
            self.page.first = index.map(|index| number - index).or(self.page.first.take());
            has_new_result = true;
        }
        let is_unnumbered = has_new_result && self.page.first.is_none() && !self.is_busy();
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

impl ClassPage {
    /// Creates a page that holds a single class, until its neighbours are fetched. `number` is the
    /// class's index in the whole list, if that is known.
    fn of(class: Class, number: Option<BigUint>) -> Self {
        Self { classes: vec![class], first: number, ..Self::default() }
    }
}

/// Collects up to `most` classes from an iterator. Fails if `control` is cancelled.
fn take(mut list: Representatives, most: usize, control: &Control) -> Result<Vec<Class>> {
    std::iter::from_fn(|| list.try_next(control).transpose()).take(most).collect()
}

/// Walks through `list` to the first class that `is_wanted`, given its index. Returns that index
/// and class, or `None` if the list ends first. Fails if `control` is cancelled.
fn seek(
    mut list: Representatives,
    is_wanted: impl Fn(usize, &Class) -> bool,
    control: &Control,
) -> Result<Option<(usize, Class)>> {
    let mut index = 0;
    while let Some(class) = list.try_next(control)? {
        if is_wanted(index, &class) {
            return Ok(Some((index, class)));
        }
        index += 1;
    }
    Ok(None)
}

impl ClassList {
    /// Whether the list is short enough to find a class's index by counting from the start.
    pub fn is_short(&self) -> bool {
        self.total.as_ref().is_some_and(|total| *total <= LONGEST_COUNTED_LIST.into())
    }

    /// Fetches the page at `destination`. For [`Destination::Last`] and [`Destination::Index`], the
    /// returned page holds just the one class, and the caller must fetch that class's neighbours
    /// afterwards.
    fn page(&self, destination: Destination, control: &Control) -> Result<ClassPage> {
        let (class, number) = match destination {
            Destination::At(class, number) => return self.around(&class, number, control),
            Destination::First => match take(self.classes.iter(), 1, control)?.pop() {
                Some(class) => return self.around(&class, Some(BigUint::ZERO), control),
                None => {
                    return Ok(ClassPage { at_start: true, at_end: true, ..Default::default() });
                }
            },
            Destination::Last => (
                take(self.classes.descending(None)?, 1, control)?.pop(),
                self.total.clone().map(|total| total.max(1u8.into()) - 1u8),
            ),
            Destination::Index(index) => match &self.places {
                Ok(places) => (Some(places.class_at(&index, control)?), Some(index)),
                Err(_) => {
                    let wanted = usize::try_from(&index).unwrap_or(0);
                    let found = seek(self.classes.iter(), |at, _| at == wanted, control)?;
                    (found.map(|(_, class)| class), Some(index))
                }
            },
        };
        Ok(class.map_or(ClassPage::default(), |class| ClassPage::of(class, number)))
    }

    /// Fetches the page that is centred on `class`. `number` is that class's index in the whole
    /// list, if it is known.
    fn around(
        &self,
        class: &Class,
        number: Option<BigUint>,
        control: &Control,
    ) -> Result<ClassPage> {
        let mut listed =
            take(self.classes.descending(Some(class.representative()))?, REACH + 1, control)?;
        listed.reverse();
        let anchor = listed.len() - 1;
        let later = self.classes.listing().starting_at(class.representative())?.iter();
        listed.extend(take(later, REACH + 1, control)?.into_iter().skip(1));

        let number = match number {
            None if self.is_short() && self.places.is_err() => {
                let found = seek(self.classes.iter(), |_, other| other == class, control)?;
                found.map(|(index, _)| index.into())
            }
            number => number,
        };
        let at_start = anchor < REACH;
        let at_end = listed.len() - anchor <= REACH;
        let first = match number {
            Some(number) => Some(number - anchor),
            None if at_start => Some(BigUint::ZERO),
            None if at_end => self.total.as_ref().map(|total| total - listed.len()),
            None => None,
        };
        let is_whole_list = self.classes.restriction().is_none();
        let share = is_whole_list.then(|| self.classes.share_before(class)).transpose()?;
        Ok(ClassPage { share, classes: listed, first, anchor, at_start, at_end })
    }
}
