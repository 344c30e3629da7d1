//! What the timed programs share: a request on standard input, and a clock.

use std::time::{Duration, Instant};

use serde_json::Value;

pub fn request() -> Value {
    serde_json::from_reader(std::io::stdin().lock()).expect("a request in JSON")
}

pub fn texts(list: &Value) -> Vec<&str> {
    list.as_array().expect("a list").iter().filter_map(Value::as_str).collect()
}

/// The mean time of as many runs as fill a tenth of a second, as the peers' scripts take it.
pub fn timed<T>(work: impl Fn() -> T) -> (f64, T) {
    let start = Instant::now();
    for runs in 1.. {
        let value = std::hint::black_box(work());
        if start.elapsed() >= Duration::from_millis(100) {
            return (start.elapsed().as_secs_f64() / f64::from(runs), value);
        }
    }
    unreachable!("time passes")
}
