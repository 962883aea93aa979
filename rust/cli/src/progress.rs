//! The progress bar, and Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering};

use cookweight_core::Observer;
use indicatif::{ProgressBar, ProgressStyle};

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Draws on standard error, and only when that is a terminal.
#[derive(Clone)]
pub(crate) struct Progress(ProgressBar);

impl Progress {
    pub(crate) fn start() -> Self {
        // The first Ctrl-C lets the file being written finish; a second does not wait.
        let on_interrupt = || {
            if IS_INTERRUPTED.swap(true, Ordering::Relaxed) {
                std::process::exit(1);
            }
        };
        ctrlc::set_handler(on_interrupt).ok();
        let style = ProgressStyle::with_template("{msg} [{bar:30}] {human_pos}/{human_len} {elapsed}");
        Self(ProgressBar::no_length().with_style(style.expect("the template is valid").progress_chars("=> ")))
    }

    pub(crate) fn clear(&self) {
        self.0.finish_and_clear();
    }
}

impl Observer for Progress {
    fn progress(&self, stage: &str, done: u64, total: u64) {
        if done == 0 {
            self.0.set_message(stage.to_owned());
            self.0.set_length(total);
        }
        self.0.set_position(done);
    }

    fn is_cancelled(&self) -> bool {
        IS_INTERRUPTED.load(Ordering::Relaxed)
    }
}
