//! What the browser keeps: reloads, other tabs, damage, the cap, and a store that cannot be had.

use tetra_atlas::list::Counted;
use tetra_core::count::{self, Key, Quantity, Request};
use tetra_figures::Origin;
use tetra_page::kept::{Entry, Mark, Unreadable};
use tetra_page::supply::{Message, Timer};

use crate::world::World;

/// Thirteen thin cells beyond the atlas.
const FEW: &str = "view=table&n=3043&d=1001..1013";
const KEPT: &str = "13 values counted earlier and kept";
/// One strip, whose cells are all finished together.
const ROW: &str = "view=table&n=1500&count=fix_id";

fn counted(link: &str) -> World {
    let mut world = World::showing(link);
    assert_eq!(world.settle().phase(), "idle");
    world
}

fn entries(world: &World) -> Vec<Entry> {
    let disk = world.disk.borrow();
    disk.entries
        .values()
        .flat_map(|it| Entry::decode(it))
        .collect()
}

#[test]
fn what_was_counted_is_there_after_a_reload_with_no_worker() {
    // The last has t from the atlas, and its fix counts from the tab.
    for link in [
        FEW,
        "view=row&n=3010&count=fix_23",
        "view=table&n=1001&d=320..330&count=t_rot",
    ] {
        let before = counted(link);
        assert!(before.provenance().contains("counted live"), "{link}");
        let mut after = before.tab(link);
        assert_eq!(after.settle().phase(), "idle");
        assert_eq!(
            after.provenance(),
            before
                .provenance()
                .replace("counted live", "counted earlier and kept")
        );
        assert_eq!(after.figure().svg(), before.figure().svg());
        assert!(after.pools.is_empty(), "{link}");
        assert!(!after.timers.contains(&Timer::Storage), "{link}");
    }
}

#[test]
fn a_count_that_is_cut_short_goes_on_from_the_cells_that_were_finished() {
    let link = "view=table&n=3001..3200&d=990..995";
    let mut first = World::showing(link);
    first.run_until(|world| world.supply.store().live().count() > 0);
    assert!(first.wake(Timer::Watchdog) && first.exchange());
    let finished = first.supply.store().live().count();
    assert!(finished > 0 && first.phase() == "counting");

    let mut second = first.tab(link);
    let cells = |world: &World| world.counted().iter().flat_map(Request::keys).count();
    assert_eq!(cells(second.settle()), cells(&first) - finished);
}

#[test]
fn a_row_that_is_cut_short_goes_on_from_its_mark() {
    let mut first = World::showing(ROW);
    let is_marked = |world: &World| matches!(entries(world)[..], [Entry::Mark(_)]);
    first.run_until(is_marked);
    // A cell that the user looks at meanwhile leaves less to count, but spoils no mark.
    let cell = Key::Cell { n: 1500, d: 498 };
    let one = Entry::Counts(vec![(cell, Counted::All(count::cell(1500, 498).unwrap()))]);
    first.disk.borrow_mut().add(one.encode());

    let mut second = first.tab(ROW);
    assert_eq!(second.settle().phase(), "idle");
    assert!(second.orders.last().unwrap().resume.is_some());
    for (key, counts) in count::count(&Request::rows(1500.into())).unwrap() {
        assert_eq!(second.supply.store().counts(key), Some(counts));
    }
    assert!(
        entries(&second)
            .iter()
            .all(|it| matches!(it, Entry::Counts(_)))
    );
}

#[test]
fn a_tab_uses_what_another_has_counted_since_it_opened() {
    let mut one = counted("view=table&n=3044&d=1010");
    let mut other = one.tab(FEW);
    other.settle();
    one.show(FEW, false);
    assert_eq!(
        (one.settle().provenance(), one.orders.len()),
        (KEPT.into(), 1)
    );
    assert_eq!(entries(&one).len(), 2);
}

#[test]
fn any_damage_to_an_entry_drops_it_and_its_cells_are_counted_again() {
    let world = counted(FEW);
    let whole = world.disk.borrow().entries[&1].clone();
    for place in 0..whole.len() {
        let mut altered = whole.clone();
        altered[place] ^= 4;
        for bytes in [&altered[..], &whole[..place]] {
            assert_eq!(Entry::decode(bytes), Err(Unreadable::Damaged));
        }
    }
    world
        .disk
        .borrow_mut()
        .entries
        .insert(1, whole[1..].to_vec());
    let mut again = world.tab(FEW);
    assert_eq!(again.settle().provenance(), "13 values counted live");
    assert!(again.notice.contains("damaged"));
    assert!(again.disk.borrow().entries.values().eq([&whole]));
}

#[test]
fn an_entry_of_a_later_release_is_left_alone() {
    let mut entry = b"TKEPT\x02 whatever it may be".to_vec();
    let sum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&entry);
    entry.extend(sum.to_le_bytes());
    let world = World::new();
    world.disk.borrow_mut().add(entry.clone());
    let mut tab = world.tab(FEW);
    assert_eq!(tab.settle().notice, "");
    assert_eq!(tab.disk.borrow().entries[&1], entry);
}

#[test]
fn past_the_cap_the_oldest_entries_go() {
    let world = World::new();
    // Each counts as 4000 bytes of the 64 MB.
    for _ in 0..16_000 {
        world
            .disk
            .borrow_mut()
            .add(Entry::Counts(Vec::new()).encode());
    }
    world.tab(FEW).settle();
    assert!(world.disk.borrow().entries.keys().copied().eq(2..=16_001));
}

#[test]
fn forgetting_empties_the_store_and_leaves_the_figure() {
    let mut world = counted(FEW);
    world.tell(Message::Forget);
    assert!(world.settle().verdict.contains("keeps no counts"));
    assert_eq!(
        (entries(&world), world.provenance()),
        (vec![], "13 values counted live".into())
    );
    assert_eq!(world.tab(FEW).settle().pools.len(), 1);
}

#[test]
fn a_store_that_is_denied_full_or_silent_changes_nothing_else() {
    for trouble in 0..3 {
        let mut world = World::showing(FEW);
        world.disk.borrow_mut().is_denied = trouble == 0;
        world.disk.borrow_mut().is_full = trouble == 1;
        if trouble == 2 {
            world.exchange = None;
        }
        assert_eq!(world.settle().provenance(), "13 values counted live");
        assert_eq!((world.phase(), &*world.notice), ("idle", ""));
        let asked = world.disk.borrow().exchanges;
        world.show("view=table&n=3044&d=1010", false);
        assert_eq!(world.settle().disk.borrow().exchanges, asked);
    }
}

#[test]
fn neither_a_figure_of_the_atlas_nor_a_fresh_count_touches_the_store() {
    let world = counted(FEW);
    let asked = world.disk.borrow().exchanges;
    assert_eq!(
        world.tab(&format!("{FEW}&live=1")).settle().provenance(),
        "13 values counted live"
    );
    for link in ["view=heatmap", "view=fold", "view=row&n=60"] {
        assert_eq!(world.tab(link).settle().phase(), "idle");
    }
    assert_eq!(world.disk.borrow().exchanges, asked);
}

#[test]
fn a_recount_that_differs_from_a_kept_count_is_believed_from_then_on() {
    let (world, key) = (World::new(), Key::Cell { n: 3043, d: 1010 });
    let right = count::cell(3043, 1010).unwrap();
    let wrong = Entry::Counts(vec![(key, Counted::All(right + right))]);
    world.disk.borrow_mut().add(wrong.encode());
    let mut tab = world.tab(FEW);
    tab.settle().tell(Message::Recount(key.into()));
    assert!(tab.settle().verdict.contains("DISAGREES"));
    assert_eq!(
        world.tab(FEW).settle().supply.store().counts(key),
        Some(right)
    );
}

/// The samples are entries of format version 1, as a browser has them.
#[test]
fn entries_of_every_released_format_are_read() {
    let world = World::new();
    let [counts, mark] = [
        &include_bytes!("../samples/v1-counts")[..],
        include_bytes!("../samples/v1-mark"),
    ];
    for entry in [counts, mark] {
        world.disk.borrow_mut().add(entry.to_vec());
    }
    let mut tab = world.tab(ROW);
    let store = tab.settle().supply.store();
    for key in [
        Key::Cell { n: 3010, d: 1000 },
        Key::Row { n: 100 },
        Key::Column { d: 30 },
    ] {
        assert_eq!(
            store.counts(key),
            Some(count::count(&key.into()).unwrap()[0].1)
        );
    }
    let cheap = Key::Cell { n: 9000, d: 2000 };
    assert_eq!(
        store.get(cheap, Quantity::Fix23),
        Some(count::symmetric(cheap).unwrap()[2])
    );
    assert_eq!(store.origin(cheap, Quantity::Fix23), Some(Origin::Kept));

    let Ok(Entry::Mark(Mark { position, .. })) = Entry::decode(mark) else {
        panic!("the mark does not open");
    };
    assert_eq!(
        store.counts(Key::Cell { n: 1500, d: 357 }),
        count::cell(1500, 357).ok()
    );
    assert_eq!(tab.orders.last().unwrap().resume, Some(position));
}
