//! The worker's entry point. `scripts/build-engine.sh` builds it for WebAssembly, and `www/worker.js` calls it.

#[cfg(target_arch = "wasm32")]
use wasm_bindgen::prelude::*;

/// Answers one of the page's requests, and meanwhile calls `progress` with the share that is
/// done and any part of the answer that is ready.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen]
pub fn serve(request: &[u8], progress: &js_sys::Function) -> Vec<u8> {
    gradeline::serve(request, &mut |share, part| {
        // The job goes on even if its progress cannot be shown.
        let _ = progress.call2(
            &JsValue::NULL,
            &share.into(),
            &js_sys::Uint8Array::from(part),
        );
    })
}

fn main() {}
