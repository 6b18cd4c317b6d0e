//! Small conveniences over the browser's interfaces.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, EventTarget, HtmlAnchorElement, HtmlElement};

/// A download needs its address for a while after the click.
const DOWNLOAD_MILLISECONDS: u32 = 60_000;

/// A listener that may prevent the event's default.
pub fn listen(target: &EventTarget, name: &'static str, listener: impl FnMut(&Event) + 'static) -> EventListener {
    EventListener::new_with_options(target, name, EventListenerOptions::enable_prevent_default(), listener)
}

pub fn select(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub fn select_all(selector: &str) -> impl Iterator<Item = Element> + use<> {
    let nodes = document().query_selector_all(selector).ok();
    (0..).map_while(move |index| nodes.as_ref()?.get(index)?.dyn_into().ok())
}

/// The nearest element at or above an event's target that matches.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

pub fn download(name: &str, bytes: &[u8]) {
    let url = ObjectUrl::from(Blob::new_with_options(bytes, Some("application/octet-stream")));
    if let Some(link) = document().create_element("a").ok().and_then(|link| link.dyn_into::<HtmlAnchorElement>().ok()) {
        link.set_href(&url);
        link.set_download(name);
        link.click();
    }
    Timeout::new(DOWNLOAD_MILLISECONDS, move || drop(url)).forget();
}

/// Must begin within a click. Says whether the text is on the clipboard.
pub fn copy(text: &str, done: impl FnOnce(bool) + 'static) {
    // A page that is not served securely has no clipboard.
    let written = window().is_secure_context().then(|| window().navigator().clipboard().write_text(text));
    wasm_bindgen_futures::spawn_local(async move {
        done(match written {
            Some(promise) => wasm_bindgen_futures::JsFuture::from(promise).await.is_ok(),
            None => false,
        });
    });
}

/// The page's address without its query and fragment.
pub fn address() -> String {
    window().location().href().unwrap_or_default().split(['#', '?']).next().unwrap_or_default().to_owned()
}
