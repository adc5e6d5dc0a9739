//! The manual's pictures, each drawn from its link as the page would draw it.

use std::error::Error;
use std::fs;
use std::path::Path;

use rayon::prelude::*;
use tetra_core::count;
use tetra_figures::plan::{Batch, Filler, Goal, Step};
use tetra_figures::{Frame, Source, Spec, Store, Urgency, Want, link};

use crate::themes;

/// About the width of the manual's text, so that a picture's type has the size that it has in the page.
const WIDTH: f64 = 720.0;
const HEIGHT: f64 = 440.0;
/// The most that is counted at a time, in the units of [`Batch::cost`]. Every build waits for it, and
/// this program is not optimised.
const MOST_COST: f64 = 5e6;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Writes into `folder` the picture of each name and link.
pub fn write(folder: &Path, pictures: &[[String; 2]]) -> std::result::Result<(), String> {
    let write = |name: &str, link: &str| -> Result<()> {
        // A later build trusts any file of this name, so it must appear whole.
        let partial = folder.join(format!("{name}.partial"));
        fs::write(&partial, svg(link)?)?;
        Ok(fs::rename(partial, folder.join(name))?)
    };
    pictures.par_iter().try_for_each(|[name, link]| {
        write(name, link).map_err(|cause| format!("could not draw {link}: {cause}"))
    })
}

fn svg(link: &str) -> Result<String> {
    let (spec, _) = link::read(link)?;
    let mut frame = Frame::new(WIDTH, spec.height(WIDTH).map_or(HEIGHT, f64::ceil));
    frame.pixel_ratio = 1.0;
    let store = counts(&spec, frame)?;
    let [light, dark] = [false, true].map(|dark| spec.draw(&store, Frame { dark, ..frame }).svg());
    Ok(themes::join(&light, &dark).ok_or("its two themes differ in more than colour")?)
}

/// What the atlas has of the figure, and what is quick to count.
fn counts(spec: &Spec, frame: Frame) -> Result<Store> {
    let mut filler = Filler::new(Store::default(), true);
    loop {
        match filler.next(&Goal::Picture(frame).wants(spec, filler.store())) {
            Step::Load(parts) => {
                for part in parts {
                    filler.load(part, Some(part.embedded()))?;
                }
            }
            Step::Count(lists) if !lists.is_empty() => {
                let wants = lists.concat();
                for want in &wants {
                    count_if_quick(filler.store_mut(), want)?;
                }
                filler.finish(wants);
            }
            _ => return Ok(filler.into_store()),
        }
    }
}

fn count_if_quick(store: &mut Store, want: &Want) -> Result<()> {
    let Some(batch) = Batch::next(store, std::slice::from_ref(want), want.urgency)? else {
        return Ok(());
    };
    if batch.cost > MOST_COST {
        let advice = "it needs a long count: keep to the atlas, or add approx=1";
        return match want.urgency {
            Urgency::Required => Err(advice.into()),
            _ => Ok(()),
        };
    }
    for request in &batch.requests {
        if batch.symmetric {
            for key in request.keys() {
                store.insert_symmetric(key, count::symmetric(key)?);
            }
        } else {
            for (key, counts) in count::count(request)? {
                store.insert(key, counts, Source::Live);
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_picture_is_refused_for_a_bad_link_or_a_long_count() {
        for (link, cause) in [("view=row&m=3", "m"), ("view=row&n=9000", "long count")] {
            let message = svg(link).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
        assert!(
            svg("view=row&n=9000&approx=1")
                .unwrap()
                .contains("estimate")
        );
    }

    #[test]
    fn quick_counts_are_made() {
        let (spec, _) = link::read("view=thin&k=3&d=5001..5002").unwrap();
        let store = counts(&spec, Frame::new(WIDTH, HEIGHT)).unwrap();
        let (n, d) = (3 * 5001 + 3, 5001);
        // The paper's ⌈d/2⌉.
        assert_eq!(store.counts(count::Key::Cell { n, d }).unwrap().t(), 2501);
    }
}
