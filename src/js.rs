//! The JavaScript package's exports.

use crate::explain::network::time::stopped;
use crate::formats::encoding::Encoding;
use crate::formats::{inp, text};
use crate::network;
use crate::network::gradient::Solver;
use crate::network::time::{self, Reports};
use crate::{Answer, Error, Problem};
use js_sys::Object;
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** A problem document, as docs/format.md describes it. */
export interface Problem { version?: number; kind: string; [key: string]: unknown }
export interface Warning { code: string; message: string; path: string }
export interface Fault { code: string; message: string; path: string; line?: number; candidates?: string[]; more?: Fault[] }
/** `results` are SI numbers, keyed as docs/format.md lists for each kind. */
export type Answer =
  | { results: Record<string, any>; warnings: Warning[]; working: unknown[]; error?: undefined }
  | { error: Fault; results?: undefined; warnings?: undefined; working?: undefined };
/** Metres and m³/s, in the order of `nodeIds()` and `linkIds()`. A node that is cut off has NaN for its head. */
export interface Hydraulics { heads: Float64Array; flows: Float64Array }
/** One report time after another. Age is in seconds, and a trace is a fraction. `stopped` says why a run ended early. */
export interface Simulation extends Hydraulics { times: Float64Array; quality: Float64Array; stopped?: Fault }
"#;

// These cost far less than `Reflect`, which for a small network rivals the solving.
#[wasm_bindgen]
extern "C" {
    type Options;
    #[wasm_bindgen(method, getter)]
    fn quality(this: &Options) -> JsValue;

    type Results;
    #[wasm_bindgen(method, setter)]
    fn set_times(this: &Results, times: Vec<f64>);
    #[wasm_bindgen(method, setter)]
    fn set_heads(this: &Results, heads: Vec<f64>);
    #[wasm_bindgen(method, setter)]
    fn set_flows(this: &Results, flows: Vec<f64>);
    #[wasm_bindgen(method, setter)]
    fn set_quality(this: &Results, quality: Vec<f64>);
    #[wasm_bindgen(method, setter)]
    fn set_stopped(this: &Results, fault: JsValue);
}

fn plain(value: &impl Serialize) -> JsValue {
    value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible())
        .unwrap_or(JsValue::NULL)
}

/// A JavaScript `Error` that also has the fault's `code`, `path` and `line`.
fn thrown(error: Error) -> JsValue {
    Object::assign(
        &js_sys::Error::new(&error.message),
        plain(&error).unchecked_ref(),
    )
    .into()
}

/// Solves a problem document, given as an object or as text. A failure is returned as `{ error }`, not thrown.
#[wasm_bindgen(unchecked_return_type = "Answer")]
pub fn solve(
    #[wasm_bindgen(unchecked_param_type = "Problem | string")] document: JsValue,
) -> JsValue {
    answer(document, crate::solve)
}

/// As `solve`, for a network that is to be run over time. It adds `results.simulation`.
#[wasm_bindgen(unchecked_return_type = "Answer")]
pub fn simulate(
    #[wasm_bindgen(unchecked_param_type = "Problem | string")] document: JsValue,
) -> JsValue {
    answer(document, crate::simulate)
}

fn answer(document: JsValue, solve: fn(&Problem) -> Result<Answer, Error>) -> JsValue {
    let problem = match document.as_string() {
        Some(text) => Problem::from_bytes(text.as_bytes()),
        None => serde_wasm_bindgen::from_value(document).map_err(|cause| {
            Error::new(
                "invalid_json",
                format!("The document cannot be read. {cause}."),
            )
        }),
    };
    match problem.and_then(|problem| solve(&problem)) {
        Ok(answer) => plain(&answer),
        Err(error) => plain(&serde_json::json!({ "error": error })),
    }
}

/// A network read from an EPANET file.
#[wasm_bindgen]
pub struct Network(network::Network, Option<Encoding>);

#[wasm_bindgen]
impl Network {
    /// Reads a file's bytes. Throws an `Error` with a `code` and a `line` if it has faults.
    /// Without an `encoding`, the code page of a file that is not Unicode is guessed.
    #[wasm_bindgen(js_name = fromInp)]
    pub fn from_inp(bytes: &[u8], encoding: Option<String>) -> Result<Network, JsValue> {
        let chosen = encoding
            .as_deref()
            .map(Encoding::named)
            .transpose()
            .map_err(thrown)?;
        let decoded = text::decode(bytes, chosen).map_err(thrown)?;
        let assumed = decoded
            .code_page
            .filter(|_| chosen.is_none())
            .map(|code_page| code_page.encoding);
        let inp::File {
            mut network,
            origin,
        } = inp::read(&decoded.text).map_err(thrown)?;
        network.origin = Some(origin);
        Ok(Network(network, assumed))
    }

    /// The code page that was guessed, if one was.
    #[wasm_bindgen(getter, js_name = assumedEncoding)]
    pub fn assumed_encoding(&self) -> Option<String> {
        self.1.map(|encoding| encoding.name.into())
    }

    /// Junctions, then reservoirs, then tanks.
    #[wasm_bindgen(js_name = nodeIds)]
    pub fn node_ids(&self) -> Vec<String> {
        (0..self.0.nodes.len())
            .map(|node| self.0.node_id(node).into())
            .collect()
    }

    /// Pipes, then pumps, then valves.
    #[wasm_bindgen(js_name = linkIds)]
    pub fn link_ids(&self) -> Vec<String> {
        (0..self.0.links.len())
            .map(|link| self.0.link_id(link).into())
            .collect()
    }

    /// Solves at time zero, from a cold start. Throws an `Error` with a `code` if there is no solution.
    #[wasm_bindgen(unchecked_return_type = "Hydraulics")]
    pub fn solve(&self) -> Result<Object, JsValue> {
        let solver = Solver::at_time_zero(&self.0, &mut |_| {});
        let solver = solver.map_err(|failure| thrown(failure.into()))?;
        let results: Results = Object::new().unchecked_into();
        results.set_heads(solver.heads().into());
        results.set_flows(solver.flows().into());
        Ok(results.unchecked_into())
    }

    /// Runs it for its duration. `quality: false` leaves out water quality, whose array is then empty.
    /// Throws as `solve` does if there is no solution at time zero.
    #[wasm_bindgen(unchecked_return_type = "Simulation")]
    pub fn simulate(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "{ quality?: boolean }")] options: Option<
            Object,
        >,
    ) -> Result<Object, JsValue> {
        let with_quality =
            options.and_then(|options| options.unchecked_ref::<Options>().quality().as_bool());
        let mut reports = Reports::new(&self.0);
        let visit = &mut |simulation: &time::Simulation| reports.visit(simulation);
        let ending = time::run(&self.0, with_quality.unwrap_or(true), visit);
        let ending = ending.map_err(|failure| thrown(failure.into()))?;
        let results: Results = Object::new().unchecked_into();
        results.set_times(reports.times);
        results.set_heads(reports.heads);
        results.set_flows(reports.flows);
        results.set_quality(reports.quality);
        if let Some(error) = stopped(&ending) {
            results.set_stopped(plain(&error));
        }
        Ok(results.unchecked_into())
    }
}
