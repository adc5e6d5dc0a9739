//! The engine's side of the protocol, on a clock that the tests control.

use std::cell::Cell;

use tetra_core::Ranges;
use tetra_core::count::{self, Request};
use tetra_engine::Session;
use tetra_engine::protocol::{Command, Event};

/// A session whose clock moves by `tick` milliseconds whenever it is read.
fn session(tick: f64) -> Session {
    let time = Cell::new(0.0);
    Session::new(move || time.replace(time.get() + tick))
}

fn count(job: u32, request: Request, patience: Option<f64>) -> Command {
    Command::Count {
        job,
        requests: vec![request],
        patience,
    }
}

fn finish(session: &mut Session) -> Vec<Event> {
    std::iter::from_fn(|| session.is_busy().then(|| session.step()))
        .flatten()
        .collect()
}

fn long_request() -> Request {
    Request::Diameters(Ranges::span(1, 1000))
}

#[test]
fn slices_add_up_to_the_whole_answer() {
    let requests = vec![
        Request::rows(Ranges::span(1, 60)),
        Request::Diameters(Ranges::span(1, 20)),
    ];
    let mut expected: Vec<_> = requests
        .iter()
        .flat_map(|r| count::count(r).unwrap())
        .collect();
    let mut session = session(60.0);
    session.receive(Command::Count {
        job: 7,
        requests,
        patience: Some(1e6),
    });
    let mut events = finish(&mut session);
    assert!(matches!(events.pop(), Some(Event::Done { job: 7, .. })));
    assert!(events.len() > 1);

    let (mut found, mut last) = (Vec::new(), 0.0);
    for event in events {
        let Event::Progress {
            job: 7,
            results,
            fraction,
            ..
        } = event
        else {
            panic!("unexpected {event:?}");
        };
        assert!(fraction >= last);
        last = fraction;
        found.extend(results);
    }
    assert_eq!(last, 1.0);
    found.sort_by_key(|(key, _)| *key);
    expected.sort_by_key(|(key, _)| *key);
    assert_eq!(found, expected);
}

#[test]
fn a_new_job_cancels_the_old_and_a_stale_cancel_does_nothing() {
    let mut session = session(50.0);
    session.receive(count(1, long_request(), None));
    session.step();
    let replaced = session.receive(count(2, long_request(), None));
    assert_eq!(replaced, [Event::Cancelled { job: 1 }]);
    assert_eq!(session.receive(Command::Cancel { job: 1 }), []);
    assert!(matches!(session.step()[0], Event::Progress { job: 2, .. }));
    assert_eq!(
        session.receive(Command::Cancel { job: 2 }),
        [Event::Cancelled { job: 2 }]
    );
    assert!(!session.is_busy());
}

#[test]
fn the_estimate_of_a_long_job_follows_the_machine() {
    let estimate = |tick| {
        let mut session = session(tick);
        session.receive(count(1, long_request(), Some(1.0)));
        match finish(&mut session)[..] {
            [Event::TooLong { job: 1, seconds }] => seconds,
            ref events => panic!("unexpected {events:?}"),
        }
    };
    assert!(estimate(500.0) > 3.0 * estimate(50.0));
}

#[test]
fn a_cancelled_job_does_not_set_the_pace_of_the_next() {
    let next_job = |slices_before| {
        let mut session = session(20.0);
        session.receive(count(1, long_request(), None));
        for _ in 0..slices_before {
            session.step();
        }
        session.receive(count(2, long_request(), None));
        session.step()
    };
    assert_eq!(next_job(4), next_job(0));
}

#[test]
fn a_request_past_a_limit_is_refused_by_name() {
    let mut session = session(1.0);
    let events = session.receive(count(3, Request::Diameters(20_001.into()), None));
    let [
        Event::Failed {
            job: Some(3),
            message,
        },
    ] = &events[..]
    else {
        panic!("unexpected {events:?}");
    };
    assert!(message.contains("limit of 20000"), "{message}");
    assert!(!session.is_busy());
}
