//! The text of the pane that explains the current step of Burnside's table. It comes in three
//! levels of detail, so that a short terminal still has room for the table.

use necklaces::count::BurnsideRow;

use super::panes::Panes;
use super::{allowed, cycles, help, prose, reasons};
use crate::common::text::{burnside, commas};
use crate::tui::draw::canvas::{Text, key, plain, strong};
use crate::tui::screens::player::Playable;
use crate::tui::wording::fixed_noun;

/// How much the explanation says, from most to least.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    /// The symbols in the formula are defined, with the recurrence for any count of partitions.
    Recurrence,
    /// The symbols in the formula are defined.
    Symbols,
    /// The symbols are left to the help, and the paragraphs run together.
    Brief,
}

impl Panes<'_> {
    /// Returns the title and the paragraphs that explain the current step. If `has_marks`, they end
    /// with the key to the ring's marks.
    pub fn explanation(&self, detail: Detail, has_marks: bool) -> (String, Vec<Text>) {
        let working = self.working();
        let (title, paragraphs) = match self.marked {
            Some(index) => self.about_row(index, &working.rows()[index], detail, has_marks),
            None if self.player.run.is_finished() => {
                (format!("Why divide by {}?", commas(working.moves)), prose::why_divide(working))
            }
            None => {
                let mut moves = prose::moves(working);
                if working.restriction.is_unlabelled() {
                    moves = plain(allowed::PARTITION).plain(" ").join(moves);
                }
                ("The question".into(), vec![self.question.clone(), moves, prose::lemma(working)])
            }
        };
        match detail {
            Detail::Brief => (title, vec![Text::spaced(paragraphs, " ")]),
            _ => (title, paragraphs),
        }
    }

    /// Returns the title and the paragraphs that explain one row.
    fn about_row(
        &self,
        index: usize,
        row: &BurnsideRow,
        detail: Detail,
        has_marks: bool,
    ) -> (String, Vec<Text>) {
        let item = fixed_noun(&self.working().restriction);
        let title = format!("Row {}", commas(index + 1));
        let name = burnside::move_name(row.kind(), &self.working().problem);
        let marks = cycles::marks(row.kind(), self.look()).into_iter().filter(|_| has_marks);
        let figures = self.figures.row(index).filter(|_| index < self.player.run.rows_done());
        let Some(figures) = figures else {
            let cycles = plain(format!("Its cycles: {}.", burnside::cycles(row.kind())));
            let task = strong(format!("How many {item}s does it fix?"));
            let legend = Text::spaced([cycles].into_iter().chain(marks), " ");
            return (format!("{title}: {name}"), vec![legend, task]);
        };

        let formula = figures.formula.as_ref().map_or(String::new(), |text| format!("{text} = "));
        let ending = if figures.fixed.whole() == Some("1") { "" } else { "s" };
        let result = plain(if row.moves() == 1 { "It fixes " } else { "Each fixes " })
            .strong(format!("{formula}{} {item}{ending}", prose::number(&figures.fixed)))
            .plain(".");
        let why = plain(reasons::why(self.working(), row, self.alphabet));
        let widenings = self.widenings.iter().filter(|_| row.kind().is_identity()).map(plain);
        let why = Text::spaced([why].into_iter().chain(widenings), " ");
        let mut symbols = Vec::from_iter(burnside::legend(row.formula()).into_iter().map(plain));
        match detail {
            Detail::Recurrence if formula.contains("P(") => symbols.push(plain(help::RECURRENCE)),
            Detail::Brief if !symbols.is_empty() => {
                symbols = vec![key("?").dim(" has the symbols.")]
            }
            _ => {}
        }
        let legend = Vec::from_iter(symbols.into_iter().chain(marks));
        let legend = (!legend.is_empty()).then(|| Text::spaced(legend, " "));
        let is_none = figures.fixed.whole() == Some("0") && why.to_string().ends_with("so none.");
        let paragraphs = [Some(why), (!is_none).then_some(result), legend];
        (format!("{title}: {name}"), paragraphs.into_iter().flatten().collect())
    }
}
