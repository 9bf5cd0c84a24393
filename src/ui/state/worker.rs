//! Hands requests to the worker, through `www/engine.js`.

use crate::engine;
use crate::error::{Error, Result};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen(js_namespace = gradelineEngine)]
extern "C" {
    fn submit(request: &[u8], on_progress: &JsValue) -> Ticket;
}

#[wasm_bindgen]
extern "C" {
    type Ticket;
    /// Gives the answer's bytes, or fails with a sentence for the user.
    #[wasm_bindgen(method, getter)]
    fn reply(this: &Ticket) -> js_sys::Promise;
    #[wasm_bindgen(method)]
    fn cancel(this: &Ticket);
}

struct CancelOnDrop(Ticket);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// The worker's answer to a request. Dropping the future cancels the request.
pub async fn ask(
    request: Vec<u8>,
    on_progress: impl FnMut(f64, Vec<u8>) + 'static,
) -> Result<Vec<u8>> {
    let on_progress = Closure::<dyn FnMut(f64, Vec<u8>)>::new(on_progress);
    let ticket = CancelOnDrop(submit(&request, on_progress.as_ref()));
    drop(request);
    match JsFuture::from(ticket.0.reply()).await {
        Ok(answer) => Ok(answer.unchecked_into::<js_sys::Uint8Array>().to_vec()),
        Err(sentence) => Err(Error::new(
            engine::FAILED,
            sentence.as_string().unwrap_or_default(),
        )),
    }
}
