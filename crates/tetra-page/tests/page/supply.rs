//! What the page fetches, counts and offers, and how it meets failures.

use tetra_core::count::{self, Key, Request};
use tetra_engine::protocol::{Command, Event};
use tetra_figures::plan::Goal;
use tetra_figures::{Source, Store};
use tetra_page::status;
use tetra_page::supply::{Message, Phase, Supply, Threads, Timer};

use crate::world::{World, frame, spec};

const LIVE: &str = "view=row&n=50&live=1";
/// Hours of work.
const LONG: &str = "view=row&n=20000";

/// A page whose engine has begun the long count.
fn counting_at_length() -> World {
    let mut world = World::showing(LONG);
    world.settle().tell(Message::Proceed);
    world.run_until(|world| {
        matches!(
            world.supply.phase(),
            Phase::Counting {
                fraction: Some(_),
                ..
            }
        )
    });
    world
}

#[test]
fn the_atlas_is_read_without_a_worker_and_replaces_the_estimates() {
    let mut world = World::showing("view=row&n=60");
    assert_eq!(world.phase(), "loading");
    assert!(world.figure().estimated() > 0);
    assert_eq!(world.settle().phase(), "idle");
    assert_eq!(world.provenance(), "10 values from the atlas");
    assert_eq!((world.figure().estimated(), world.pools.len()), (0, 0));
}

#[test]
fn a_part_that_is_lost_is_counted_instead() {
    let mut world = World::showing("view=row&n=50&approx=0");
    world.fetch(false);
    assert!(world.notice.ends_with("because it is lost."));
    assert_eq!(world.settle().phase(), "idle");
    assert_eq!(
        world.supply.store().t(Key::Cell { n: 50, d: 12 }),
        Some(374)
    );
}

#[test]
fn a_long_count_is_offered_with_its_time_and_its_command() {
    for (approx, start) in [(1, "The exact count will"), (0, "This count will")] {
        let mut world = World::showing(&format!("{LONG}&approx={approx}"));
        assert_eq!(world.settle().phase(), "asking");
        let offer = world.supply.offer().unwrap();
        assert!(status::question(offer, world.figure().estimated()).starts_with(start));
        assert!(status::command(offer).starts_with("tetra table --n 20000"));
        assert_eq!(world.supply.is_whole(), approx == 1);
        assert_eq!(world.figure().estimated() > 0, approx == 1);

        world.tell(Message::Decline);
        assert_eq!(world.settle().phase(), "cancelled");
        world.tell(Message::Proceed);
        assert_eq!(world.settle().phase(), "asking");
    }
}

#[test]
fn a_range_past_the_limits_rests_on_estimates_or_says_why_not() {
    let mut world = World::showing("view=heatmap&n=1..100000");
    assert_eq!(world.settle().phase(), "idle");
    assert!(world.fetched.is_empty() && world.pools.is_empty());

    world.show("view=heatmap&n=60000..100000&approx=0", false);
    let Phase::Failed { message } = world.settle().supply.phase() else {
        panic!("it is {}", world.phase());
    };
    assert!(message.contains("cells"), "{message}");
}

#[test]
fn an_embed_starts_no_long_count() {
    let mut world = World::showing("view=heatmap&n=4000..4100&d=900..1000&embed=1");
    assert_eq!(world.settle().phase(), "asking");
    assert!(world.pools.is_empty());
}

#[test]
fn the_cell_that_the_pointer_rests_on_is_counted_and_one_that_it_passes_is_not() {
    let mut world = World::showing("view=heatmap&n=1..100000");
    let [passed, rested] = [3500, 3400].map(|n| Key::Cell { n, d: 1100 });
    world.tell(Message::Point(Some(passed)));
    world.tell(Message::Point(Some(rested)));
    assert_eq!(world.settle().counted(), [rested.into()]);
    let exact = count::cell(3400, 1100).unwrap().t();
    assert_eq!(world.supply.store().t(rested), Some(exact));
    assert_eq!(
        world.verdict,
        "Counted the cell n = 3400, d = 1100: inside its error bar."
    );

    // One that would take minutes is left alone, and so is a stable one.
    for (n, d) in [(99_000, 23_000), (5900, 1000)] {
        world.tell(Message::Point(Some(Key::Cell { n, d })));
        assert_eq!(world.settle().counted().len(), 1);
    }
}

#[test]
fn moving_on_cancels_what_is_out_of_sight() {
    let mut world = World::showing("view=heatmap&n=1..100000");
    world.tell(Message::Point(Some(Key::Cell { n: 10_001, d: 2400 })));
    world.run_until(|world| !world.orders.is_empty());
    world.tell(Message::Point(None));
    world.wake(Timer::Rest);
    assert_eq!(world.commands.back(), Some(&Command::Cancel { job: 1 }));
    assert_eq!(world.settle().phase(), "idle");

    world.show("view=heatmap&n=1..100000&zoom=9100,9104,2200,2206", false);
    world.run_until(|world| world.orders.iter().any(|it| it.job > 1 && it.urgent));
    let job = world.orders.last().unwrap().job;
    world.show("view=heatmap&n=1..100000", true);
    world.wake(Timer::Motion);
    assert!(world.commands.contains(&Command::Cancel { job }));
    assert_eq!(world.settle().phase(), "idle");
}

#[test]
fn the_selected_cell_comes_first_and_then_those_whose_numbers_show() {
    let zoom = "zoom=3399.5,3403.5,1099.5,1102.5";
    let mut world = World::showing(&format!("view=heatmap&n=1..100000&{zoom}&cell=3400,1100"));
    assert_eq!(world.figure().estimated(), 12);
    assert_eq!(world.settle().phase(), "idle");
    assert_eq!(world.counted()[0], Request::cell(3400, 1100));
    assert_eq!(world.figure().estimated(), 0);
    assert!(world.verdict.contains("inside"), "{}", world.verdict);
}

#[test]
fn pointing_and_zooming_leave_an_accepted_count_running() {
    let mut world = counting_at_length();
    let (long, key) = (
        world.orders.last().unwrap().job,
        Key::Cell { n: 20_000, d: 6600 },
    );
    world.tell(Message::Point(Some(key)));
    world.show(&format!("{LONG}&zoom=6000,6666"), false);
    world.run_until(|world| {
        assert!(!world.commands.contains(&Command::Cancel { job: long }));
        world.supply.store().t(key).is_some()
    });
    world.show(LIVE, false);
    assert!(world.commands.contains(&Command::Cancel { job: long }));
}

#[test]
fn a_slow_cell_is_offered_beside_an_accepted_count_and_leaves_it_running() {
    let mut world = counting_at_length();
    let long = world.orders.last().unwrap().job;
    world.run_until(|world| status::time_left(&world.supply).ends_with("left"));
    let select = |world: &mut World, d| {
        world.show(&format!("{LONG}&cell=90000,{d}"), false);
        let offer = world.supply.offer().unwrap();
        let start = format!("The cell n = 90000, d = {d} will take");
        assert!(status::question(offer, 1).starts_with(&start));
        assert_eq!(status::time_left(&world.supply), "Counting…");
    };
    select(&mut world, 21_000);
    world.tell(Message::Decline);
    assert_eq!((world.supply.offer(), world.phase()), (None, "counting"));

    select(&mut world, 21_001);
    world.tell(Message::Proceed);
    let cell = world.orders.last().unwrap().clone();
    assert!(cell.urgent && cell.requests == [Request::cell(90_000, 21_001)]);
    world.tell(Message::Point(Some(Key::Cell { n: 20_000, d: 6600 })));
    world.wake(Timer::Rest);
    assert_eq!(
        (world.supply.offer(), world.orders.last()),
        (None, Some(&cell))
    );

    world.show(LONG, false);
    assert!(world.commands.contains(&Command::Cancel { job: cell.job }));
    assert!(!world.commands.contains(&Command::Cancel { job: long }));
}

#[test]
fn what_is_offered_leaves_gaps_and_gets_no_verdict_unless_estimates_are_drawn() {
    for has_estimates in [true, false] {
        let mut world = World::showing("view=heatmap&n=3100..6000");
        world.settle().tell(Message::Drawn { has_estimates });
        world.tell(Message::Point(Some(Key::Cell { n: 3400, d: 1100 })));
        assert_eq!(world.settle().phase(), "asking");
        assert_eq!(world.verdict.contains("error bar"), has_estimates);
        assert_eq!(world.provenance().starts_with("Incomplete"), !has_estimates);
        assert!(world.supply.is_whole(), "Play does not wait for an offer");
    }
}

#[test]
fn a_figure_of_a_cheap_fix_count_does_not_pay_for_fix_id() {
    let mut world = World::showing("view=row&n=1100&count=fix_23&approx=0");
    assert_eq!(world.settle().phase(), "idle");
    assert!(world.orders.iter().all(|order| order.symmetric));
    let key = Key::Cell { n: 1100, d: 260 };
    let held = world.supply.store().get(key, count::Quantity::Fix23);
    assert_eq!(held, Some(count::cell(1100, 260).unwrap().fix_23));
}

#[test]
fn a_recount_is_compared_with_the_atlas() {
    let (mut world, key) = (World::showing("view=row&n=50"), Key::Cell { n: 50, d: 12 });
    world.settle().tell(Message::Recount(key.into()));
    assert!(
        world
            .settle()
            .verdict
            .ends_with("t = 374, the same as before.")
    );
    assert_eq!(world.supply.store().source(key), Some(Source::Recounted));

    // A long one is offered, and declining it leaves the figure as it was.
    world.tell(Message::Recount(Request::Perimeters(50_000.into())));
    assert_eq!(world.settle().phase(), "asking");
    world.tell(Message::Cancel);
    assert_eq!(world.settle().phase(), "idle");
}

#[test]
fn a_count_that_contradicts_the_atlas_brings_a_notice_whichever_comes_first() {
    let key = Key::Cell { n: 1100, d: 260 };
    let mut wrong = Store::default();
    wrong.insert_t(key, 1, Source::Atlas);
    let mut world = World::new();
    world.supply = Supply::new(Threads::Pool(2), wrong);
    world.show("view=heatmap&n=1100&d=260&count=t_rot", false);
    assert!(world.settle().notice.contains("n = 1100, d = 260 DISAGREE"));

    let mut wrong = Store::default();
    wrong.insert_t(Key::Cell { n: 50, d: 12 }, 1, Source::Live);
    let mut world = World::new();
    world.supply = Supply::new(Threads::Pool(2), wrong);
    world.show("view=row&n=50", false);
    assert!(world.settle().notice.contains("n = 50, d = 12 DISAGREE"));
    assert_eq!(
        World::showing("view=row&n=1100&count=fix_23")
            .settle()
            .notice,
        ""
    );
}

#[test]
fn the_page_is_busy_until_the_machine_has_been_measured_behind_an_offer() {
    let mut world = World::showing(LONG);
    world.run_until(|world| world.supply.offer().is_some());
    assert!(world.phase() == "loading" && world.supply.is_whole());
    world.run_until(|world| !world.supply.phase().is_busy());
    while world.step() {
        assert_eq!(world.phase(), "asking");
    }
    assert_eq!(world.orders.last().unwrap().patience, Some(0.0));
}

#[test]
fn a_cancelled_export_adds_nothing_to_later_views() {
    let mut world = World::showing(LIVE);
    let frames = (300..400).map(|n| spec(&format!("view=row&n={n}&live=1")));
    let held = frames.map(|spec| (spec, Goal::Picture(frame()))).collect();
    world.settle().tell(Message::Hold(held));
    assert_eq!(world.phase(), "counting");
    world.tell(Message::Hold(Vec::new()));
    assert_eq!(world.phase(), "idle");

    world.settle().orders.clear();
    world.show("view=row&n=60&live=1", false);
    let keys: usize = (world.settle().counted().iter())
        .map(|it| it.keys().count())
        .sum();
    assert_eq!(keys, 10);
}

/// Ticks until the watchdog stops, and gives the seconds that took.
fn seconds_of_silence(world: &mut World) -> usize {
    std::iter::from_fn(|| world.wake(Timer::Watchdog).then_some(())).count()
}

#[test]
fn an_old_jobs_late_end_does_not_disarm_the_watchdog() {
    let mut world = World::showing(LIVE);
    world.deliver();
    world.show("view=row&n=60&live=1", false);
    let (job, seconds) = (1, 0.1);
    world.tell(Message::Engine(1, Event::Done { job, seconds }));
    assert_eq!(world.phase(), "counting");
    assert_eq!(seconds_of_silence(&mut world), 45);
    assert!(
        matches!(world.supply.phase(), Phase::Failed { message } if message.contains("no longer answers"))
    );
}

#[test]
fn progress_gives_the_worker_its_full_time_again() {
    let mut world = counting_at_length();
    for _ in 0..3 {
        assert!((0..40).all(|_| world.wake(Timer::Watchdog)));
        world.run_until(|world| !world.events.is_empty());
        world.deliver();
    }
    assert_eq!(world.phase(), "counting");
    assert_eq!(seconds_of_silence(&mut world), 45);
    assert_eq!(world.phase(), "failed");
}

#[test]
fn a_worker_that_never_started_is_not_said_to_have_stopped() {
    let failure = |world: &World| match world.supply.phase() {
        Phase::Failed { message } => message,
        other => panic!("{other:?}"),
    };
    let mut world = World::showing(LIVE);
    seconds_of_silence(&mut world);
    assert!(failure(&world).contains("could not start, because its files do not arrive"));

    let mut world = World::showing(LIVE);
    world.deliver();
    world.crash();
    assert!(failure(&world).contains("stopped: it trapped"));
    world.settle().tell(Message::Proceed);
    world.crash();
    assert!(failure(&world).contains("could not start, because it trapped"));
}

#[test]
fn a_second_crash_falls_back_to_one_thread() {
    let mut world = World::showing(LIVE);
    for _ in 0..2 {
        world.deliver();
        world.crash();
        assert_eq!(world.settle().phase(), "failed");
        world.tell(Message::Proceed);
    }
    assert_eq!(world.settle().phase(), "idle");
    assert_eq!(world.pools, [2, 2, 0]);
    assert_eq!(world.supply.threads(), Threads::PoolCrashed);
    assert_eq!(world.provenance(), "7 values counted live");
}

#[test]
fn a_pool_that_never_gets_ready_gives_way_and_is_not_heard_later() {
    let mut world = World::showing(LIVE);
    assert!((0..15).all(|_| world.wake(Timer::Watchdog)));
    assert_eq!(world.settle().phase(), "idle");
    assert_eq!(world.pools, [2, 0]);
    assert_eq!(world.supply.threads(), Threads::PoolFailed);
}
