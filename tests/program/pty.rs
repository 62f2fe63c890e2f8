//! Helpers that run the `necklaces` binary in a pseudo-terminal, send it keys, and read the screen
//! that it draws.

use std::io::{Read, Write};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::run::BINARY;

/// How long a test waits for something to happen before it fails. The limit is generous, because
/// these tests do not measure speed.
const PATIENCE: Duration = Duration::from_secs(60);

/// A program running in a pseudo-terminal, with an emulator of its screen. Dropping the `Pty` kills
/// the program.
pub struct Pty {
    pub child: Box<dyn Child + Send + Sync>,
    pub master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    /// The terminal emulator that holds the screen, and every byte that the program has written.
    seen: Arc<Mutex<(vt100::Parser, Vec<u8>)>>,
}

pub fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, ..Default::default() }
}

/// Prepares a command that runs the binary in a UTF-8 colour terminal. `arguments` is split as a
/// shell would split it.
pub fn necklaces(arguments: &str) -> CommandBuilder {
    let mut command = CommandBuilder::new(BINARY);
    command.args(shlex::split(arguments).unwrap());
    in_utf8(command)
}

/// Sets a command's environment to that of a UTF-8 terminal with 256 colours.
pub fn in_utf8(mut command: CommandBuilder) -> CommandBuilder {
    command.env("LC_ALL", "C.UTF-8");
    command.env("TERM", "xterm-256color");
    command.env_remove("NO_COLOR");
    command
}

/// Calls `probe` repeatedly until it returns a value. Returns that value, or `None` if [`PATIENCE`]
/// runs out first.
pub fn eventually<T>(mut probe: impl FnMut() -> Option<T>) -> Option<T> {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        if let Some(value) = probe() {
            return Some(value);
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    None
}

impl Pty {
    /// Starts a command in a new pseudo-terminal of 80 columns and 24 rows.
    pub fn start(command: CommandBuilder) -> Self {
        let pair = native_pty_system().openpty(size(80, 24)).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let seen = Arc::new(Mutex::new((vt100::Parser::default(), Vec::new())));
        let mut reader = pair.master.try_clone_reader().unwrap();
        let shared = Arc::clone(&seen);
        std::thread::spawn(move || {
            let mut chunk = [0; 1 << 14];
            while let Ok(length @ 1..) = reader.read(&mut chunk) {
                let (parser, bytes) = &mut *shared.lock().unwrap();
                parser.process(&chunk[..length]);
                bytes.extend(&chunk[..length]);
            }
        });
        Self { child, keyboard: pair.master.take_writer().unwrap(), master: pair.master, seen }
    }

    /// Starts the terminal interface with these arguments, and waits until it has drawn its first
    /// frame.
    pub fn open(arguments: &str) -> Self {
        let mut pty = Self::start(necklaces(arguments));
        pty.expect("q quit");
        pty
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn screen(&self) -> vt100::Screen {
        self.seen.lock().unwrap().0.screen().clone()
    }

    /// Returns everything that the program has written so far, including escape sequences.
    pub fn written(&self) -> String {
        String::from_utf8_lossy(&self.seen.lock().unwrap().1).into()
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.seen
            .lock()
            .unwrap()
            .0
            .screen_mut()
            .set_size(rows.try_into().unwrap(), cols.try_into().unwrap());
        self.master.resize(size(cols, rows)).unwrap();
        self
    }

    /// Waits until `holds` returns true, and fails the test if it never does. `what` names the
    /// awaited event in the failure message.
    #[track_caller]
    pub fn until(&mut self, what: &str, holds: impl Fn(&Self) -> bool) -> &mut Self {
        assert!(
            eventually(|| holds(self).then_some(())).is_some(),
            "no {what} in\n{}",
            self.screen().contents()
        );
        self
    }

    /// Waits until the screen shows `text`, and fails the test if it never does.
    #[track_caller]
    pub fn expect(&mut self, text: &str) -> &mut Self {
        self.until(text, |pty| pty.screen().contents().contains(text))
    }

    /// Sends the program the signal with this name, such as `TERM`.
    pub fn signal(&mut self, name: &str) -> &mut Self {
        let kill = format!("kill -{name} {}", self.child.process_id().unwrap());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        self
    }

    /// Waits for the program to end, and returns its exit code.
    pub fn exit_code(&mut self) -> u32 {
        eventually(|| self.child.try_wait().unwrap()).expect("the program ends").exit_code()
    }

    /// Waits until the program has restored the terminal for a shell: the main screen, a visible
    /// cursor, line editing and signal keys, and no mouse reports or bracketed paste.
    #[track_caller]
    pub fn expect_restored(&mut self) -> &mut Self {
        self.until("restored terminal", |pty| {
            let screen = pty.screen();
            let flags = format!("{:?}", pty.master.get_termios().unwrap().local_flags);
            let mouse = screen.mouse_protocol_mode() != vt100::MouseProtocolMode::None;
            let changed = screen.alternate_screen()
                || screen.hide_cursor()
                || screen.bracketed_paste()
                || mouse;
            !changed && flags.contains("ICANON") && flags.contains("ISIG")
        })
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}
