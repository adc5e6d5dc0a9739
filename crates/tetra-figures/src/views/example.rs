//! `view=chiral`: how many tetrahedra of each perimeter differ from their mirror images.

use crate::plot::{Axis, Chart, DataPoint, Panel, Series};
use crate::spec::params;
use crate::views::{About, Behaviour, Question};
use crate::{Depth, Figure, Param, Scene, Setting, Want};
use tetra_core::Ranges;
use tetra_core::count::{Key, Request};

const N: Setting<Ranges> = Setting::new(&Param::ranges("n", "Perimeters $n$", 1000, "1..100"));

pub struct Chiral;

impl Behaviour for Chiral {
    fn about(&self) -> About {
        const ABOUT: About = About {
            name: "chiral",
            title: "Chiral solids",
            summary: "$t'_n - t_n$ counts the tetrahedra that differ from their mirror images.",
            keys: params![N],
            presets: &[("The first", "n=1..20"), ("To 100", "n=1..100")],
            resets: &[],
        };
        ABOUT
    }

    fn wants(&self, question: &Question) -> Vec<Want> {
        vec![question.all_of(Request::Perimeters(question.spec.get(N)), Depth::All)]
    }

    fn draw(&self, scene: &Scene) -> Figure {
        let data = scene.spec.get(N).iter().filter_map(|n| {
            let counts = scene.store.counts(Key::Row { n })?;
            Some(DataPoint::count(n, counts.t_rot() - counts.t()))
        });
        let (x, y) = (Axis::linear("perimeter $n$"), Axis::linear("$t'_n - t_n$"));
        Chart::new([Panel::new(x, y).series(Series::new("chiral", data))]).figure(scene)
    }
}

#[cfg(test)]
mod tests {
    use crate::plan::{Counter, Goal, complete};
    use crate::{Frame, Spec};

    #[test]
    fn the_example_for_contributors_is_this_one_and_finds_the_chiral_tetrahedron_of_perimeter_15() {
        let (code, _) = include_str!("example.rs")
            .split_once("\n#[cfg(test)]")
            .unwrap();
        assert!(include_str!("../../../../CONTRIBUTING.md").contains(code));
        let view = Box::leak(Box::new(crate::views::entry!(super::Chiral).0));
        let spec = Spec::new(view).with("n", 15).unwrap();
        let store = complete(&spec, Goal::Data, &Counter).unwrap();
        let figure = spec.draw(&store, Frame::STANDARD);
        assert!(figure.csv(&spec, &store).ends_with("15,1\n"));
    }
}
