//! The header, which is the top row of the terminal. It has the program's name and a tab for each
//! screen. At the right, it shows the status of any running search for codes, or else which of the
//! paper's examples is displayed.

use ratatui::layout::Rect;

use crate::tui::app::App;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, strong};
use crate::tui::draw::theme::Role;
use crate::tui::input::command::{Command, Tab};
use crate::tui::screens::codes;

/// If the terminal has fewer columns than this, the header omits the program's name while a search
/// is running, to make room for the search's status.
const WIDTH_FOR_NAME_AND_SEARCH: usize = 100;

/// Draws the header in `row`, and makes each tab clickable.
pub fn draw(app: &App, canvas: &mut Canvas, row: Rect) {
    // In a narrow terminal, the status of a running search displaces the program's name.
    let search = codes::running_status(&app.session.shelf, app.tab);
    let name =
        if search.is_some() && row.w() < WIDTH_FOR_NAME_AND_SEARCH { "" } else { " necklaces  " };
    let mut x = canvas.left(row, &strong(name));

    for (number, &tab) in (1..).zip(Tab::ALL) {
        let label = match tab == app.tab {
            true => Text::new(Role::Cursor, format!("[{number} {tab:?}]")),
            false => dim(format!(" {number} ")).plain(format!("{tab:?} ")),
        };
        let width = canvas.left(row.after(x), &label);
        canvas.on_click(row.part(x, 0, width, 1), Command::Show(tab));
        x += width + usize::from(!name.is_empty());
    }

    if let Some(search) = search {
        let width = canvas.right(row.after(x), &search);
        canvas.on_click(row.after(row.w() - width), Command::Show(Tab::Codes));
    } else if let Some(number) = app.example() {
        let name = strong(format!("Example {number} "));
        let in_full = name.clone().plain("of Venkaiah's paper ");
        let fits = x + canvas.width(&in_full) <= row.w();
        let width = canvas.right(row.after(x), if fits { &in_full } else { &name });
        canvas.on_click(row.after(row.w() - width), Command::Examples);
    }
}
