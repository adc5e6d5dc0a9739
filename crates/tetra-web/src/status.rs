//! The line under the figure, and the prompt over it: where the numbers came from, and what the
//! engine is doing.

use web_sys::Event;

use crate::app::App;
use crate::dom::{self, Build};
use crate::supply::{self, Phase};

/// Wires the buttons.
pub fn mount(app: &'static App) {
    for id in ["cancel", "decline"] {
        dom::by_id(id).on("click", move |_: Event| supply::cancel(app));
    }
    for id in ["resume", "accept"] {
        dom::by_id(id).on("click", move |_: Event| supply::proceed(app));
    }
    let (threads, pool) = supply::expected_threads();
    show_threads(threads, pool);
}

/// Says how many threads count.
pub fn show_threads(threads: usize, pool: bool) {
    dom::body().attr("data-threads", &threads.to_string());
    let text = match threads {
        _ if !pool => "Running without the thread pool".to_owned(),
        1 => "1 thread".to_owned(),
        _ => format!("{threads} threads"),
    };
    let why = if supply::expected_threads().1 {
        "The numbers are the same, but take longer. The threads did not start; a reload tries again."
    } else {
        "The numbers are the same, but take longer. Threads need a cross-origin isolated page."
    };
    dom::by_id("threads")
        .text(&text)
        .attr_if("title", (!pool).then_some(why));
}

/// Says where the figure's numbers came from, and shows the job.
pub fn show(app: &App) {
    // The tally visits every value, so it waits for a drag to pause.
    if !app.address.is_behind() || app.controls.player.is_playing() {
        dom::by_id("provenance").text(&supply::provenance(app));
    }
    show_job(app);
}

/// Shows the progress of the job, or what it is waiting for.
pub fn show_job(app: &App) {
    let phase = app.supply.phase();
    let had_focus = |id| dom::by_id(id).matches(":focus-within").unwrap_or(false);
    let focused = ["job", "resume", "prompt"]
        .into_iter()
        .find(|id| had_focus(id));

    dom::by_id("job").shown(matches!(phase, Phase::Counting { .. }));
    dom::by_id("resume").shown(phase == Phase::Cancelled);
    if let Phase::Counting {
        fraction,
        seconds_left,
    } = phase
    {
        dom::by_id("progress").attr_if("value", fraction.map(|f| f.to_string()).as_deref());
        let left = seconds_left.map(|seconds| format!("about {} left", duration(seconds)));
        dom::by_id("time-left").text(left.as_deref().unwrap_or("Counting…"));
    }
    let question = match &phase {
        Phase::Asking { seconds } => Some((
            format!(
                "This count will take about {} on this machine.",
                duration(*seconds)
            ),
            "Count anyway",
        )),
        Phase::Failed { message } => Some((message.clone(), "Retry")),
        _ => None,
    };
    dom::by_id("prompt").shown(question.is_some());
    if let Some((text, accept)) = question {
        dom::by_id("question").text(&text);
        dom::by_id("accept").text(accept);
    }
    // A button that vanishes hands the focus on.
    if focused.is_some_and(|id| dom::by_id(id).has_attribute("hidden")) {
        dom::by_id(match phase {
            Phase::Counting { .. } => "cancel",
            Phase::Cancelled => "resume",
            _ => "figure",
        })
        .focus();
    }
}

/// A length of time in words, no more precise than an estimate deserves.
pub fn duration(seconds: f64) -> String {
    let units = [
        ("year", 31_557_600.0),
        ("day", 86_400.0),
        ("hour", 3600.0),
        ("minute", 60.0),
    ];
    let (unit, size) = units
        .into_iter()
        .find(|(_, size)| seconds >= 2.0 * size)
        .unwrap_or(("second", 1.0));
    match (seconds / size).round() as u64 {
        0 | 1 => format!("1 {unit}"),
        count => format!("{count} {unit}s"),
    }
}
