//! Carries the workers' questions to the calling thread, since an editor may only be touched from its own.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

use cookweight_core::apply::{Answer, Editor, EditorMesh, MeshChange};
use cookweight_core::meshes::{MeshDetails, MeshPart};
use cookweight_core::pixels::Image;
use cookweight_core::{Job, Observer};
use parking_lot::Mutex;
use rayon::ThreadPool;

use crate::host::Host;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);

/// How many textures a prediction has the editor load before it lets them go.
const TEXTURES_PER_UNLOAD: usize = 16;

/// A question for the host. What it returns hands the answer back.
type Call = Box<dyn FnOnce(&Host) -> Box<dyn FnOnce()> + Send>;

/// Runs `work` on the pool, and serves its calls on this thread until it ends. A panic in it resumes here.
pub(crate) fn serve_while<T: Send>(
    host: &Host,
    pool: &ThreadPool,
    work: impl FnOnce(Option<&dyn Editor>, Job) -> T + Send,
) -> T {
    let (sender, calls) = mpsc::channel::<Call>();
    let (remote, watch, is_editor) = (Remote(sender), Watch::default(), host.is_editor());
    watch.poll(host);
    let registry = remote.clone();
    let mut job = Job::default()
        .with_observer(watch.clone())
        .with_references(Box::new(move |package| registry.class_and_references(package)));
    let loaded = Arc::new(AtomicUsize::new(0));
    if is_editor {
        let (assets, loaded) = (remote.clone(), Arc::clone(&loaded));
        job = job.with_pixels(Box::new(move |package| assets.pixels_to_predict_from(package, &loaded)));
    }

    let mut result = None;
    let slot = &mut result;
    pool.in_place_scope(move |scope| {
        // The channel closes when the work drops its job and its editor, even in a panic.
        scope.spawn(move |_| *slot = Some(work(is_editor.then_some(&remote), job)));
        loop {
            let reply = match calls.recv_timeout(PROGRESS_INTERVAL) {
                Ok(call) => Some(call(host)),
                Err(RecvTimeoutError::Timeout) => None,
                Err(RecvTimeoutError::Disconnected) => break,
            };
            // Before the reply, so that the worker sees a Cancel that was pressed during its call.
            watch.poll(host);
            reply.into_iter().for_each(|reply| reply());
        }
        watch.poll(host);
    });
    if loaded.load(Ordering::Relaxed) > 0 {
        host.unload();
    }
    result.expect("the scope waits for its work")
}

#[derive(Clone, Default)]
struct Watch {
    stage: Arc<Mutex<(String, u64, u64)>>,
    is_cancelled: Arc<AtomicBool>,
}

impl Watch {
    fn poll(&self, host: &Host) {
        let (name, done, total) = self.stage.lock().clone();
        if !name.is_empty() {
            host.progress(&name, done, total);
        }
        if !self.is_cancelled() && host.is_cancelled() {
            self.is_cancelled.store(true, Ordering::Relaxed);
        }
    }
}

impl Observer for Watch {
    fn progress(&self, name: &str, done: u64, total: u64) {
        let mut stage = self.stage.lock();
        if stage.0 == name && done > 0 {
            // Workers report out of order.
            stage.1 = stage.1.max(done);
        } else {
            *stage = (name.to_owned(), done, total);
        }
    }

    fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }
}

#[derive(Clone)]
struct Remote(Sender<Call>);

impl Remote {
    fn ask<T: Send + 'static>(&self, subject: &str, question: impl FnOnce(&Host, &str) -> T + Send + 'static) -> T {
        let (subject, (sender, answer)) = (subject.to_owned(), mpsc::channel());
        let call: Call = Box::new(move |host| {
            let value = question(host, &subject);
            Box::new(move || drop(sender.send(value)))
        });
        self.0.send(call).ok().and_then(|()| answer.recv().ok()).expect("the calling thread serves until the work ends")
    }

    fn pixels_to_predict_from(&self, package: &str, loaded: &AtomicUsize) -> Option<Vec<u8>> {
        // The prediction is for the saved file.
        if self.has_unsaved_edits(package) {
            return None;
        }
        let pixels = self.read_pixels(package).ok();
        if (loaded.fetch_add(1, Ordering::Relaxed) + 1).is_multiple_of(TEXTURES_PER_UNLOAD) {
            self.unload();
        }
        pixels
    }

    fn class_and_references(&self, package: &str) -> Option<(String, Vec<String>)> {
        let (_, class) = self.find_assets(package, false).ok()?.into_iter().next()?;
        Some((class, self.find_references(package).ok()?))
    }
}

impl Editor for Remote {
    fn find_assets(&self, path: &str, is_folder: bool) -> Answer<Vec<(String, String)>> {
        self.ask(path, move |host, path| host.find_assets(path, is_folder))
    }

    fn find_references(&self, package: &str) -> Answer<Vec<String>> {
        self.ask(package, Host::find_references)
    }

    fn has_unsaved_edits(&self, package: &str) -> bool {
        self.ask(package, Host::has_unsaved_edits)
    }

    fn read_properties(&self, package: &str, names: Vec<&'static str>) -> Answer<Vec<(String, String)>> {
        self.ask(package, move |host, package| host.read_properties(package, &names))
    }

    fn write_properties(&self, package: &str, properties: Vec<(&'static str, String)>) -> Answer<()> {
        self.ask(package, move |host, package| host.write_properties(package, &properties))
    }

    fn read_texture(&self, package: &str, names: Vec<&'static str>) -> Answer<Vec<(String, String)>> {
        self.ask(package, move |host, package| host.read_texture(package, &names))
    }

    fn read_pixels(&self, package: &str) -> Answer<Vec<u8>> {
        self.ask(package, Host::read_pixels)
    }

    fn write_texture(
        &self,
        package: &str,
        properties: Vec<(&'static str, String)>,
        source: Option<Image<'static>>,
    ) -> Answer<()> {
        self.ask(package, move |host, package| host.write_texture(package, &properties, source.as_ref()))
    }

    fn read_mesh(&self, package: &str) -> Answer<EditorMesh> {
        self.ask(package, Host::read_mesh)
    }

    fn describe_mesh(&self, package: &str, part: MeshPart) -> Answer<Option<(EditorMesh, MeshDetails)>> {
        self.ask(package, move |host, package| host.describe_mesh(package, part))
    }

    fn write_mesh(&self, package: &str, change: MeshChange) -> Answer<()> {
        self.ask(package, move |host, package| host.write_mesh(package, &change))
    }

    fn check_out(&self, package: &str, file: &Path) -> Answer<()> {
        let file = slashed(file);
        self.ask(package, move |host, package| host.check_out(package, &file))
    }

    fn check_out_all(&self, files: Vec<(String, PathBuf)>) -> Vec<(String, String)> {
        self.ask("", move |host, _| {
            host.check_out_all(&files.iter().map(|(package, file)| (&**package, slashed(file))).collect::<Vec<_>>())
        })
    }

    fn load(&self, package: &str) {
        self.ask(package, Host::load);
    }

    fn finish_builds(&self, packages: Vec<String>) {
        self.ask("", move |host, _| host.finish_builds(&packages));
    }

    fn built_size(&self, package: &str) -> Option<(u32, u32)> {
        self.ask(package, Host::built_size)
    }

    fn save(&self, package: &str) -> Answer<()> {
        self.ask(package, Host::save)
    }

    fn close_file(&self, package: &str) {
        self.ask(package, Host::close_file);
    }

    fn reload(&self, package: &str, file: &Path) -> Answer<()> {
        let file = slashed(file);
        self.ask(package, move |host, package| host.reload(package, &file))
    }

    fn unload(&self) {
        self.ask("", |host, _| host.unload());
    }
}

/// Unreal spells paths with forward slashes on every system.
fn slashed(file: &Path) -> String {
    file.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::status::{cw_status, guard};

    #[test]
    fn a_panic_on_a_worker_reaches_the_guard_and_spares_the_pool() {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        // SAFETY: null is a host with no callbacks.
        let Ok(host) = (unsafe { Host::read(std::ptr::null()) }) else { panic!("null was refused") };
        assert_eq!(guard(|| serve_while(&host, &pool, |_, _| panic!("on a worker"))), cw_status::Panicked);
        assert!(serve_while(&host, &pool, |editor, _| editor.is_none()));
    }
}
