//! Seeded properties of nets, hinges, meshes and paper templates.

use std::collections::HashSet;
use std::f64::consts::PI;

use fastrand::Rng;
use tetra_core::catalogue::Catalogue;
use tetra_core::count::Key;
use tetra_core::geometry::{Edges, Facet, Hinge, Net, Solid, Symmetry, Template, Vec3, Verdict};

/// Sextuples with four good faces: small, large, and needles up to the longest edge allowed.
fn cases() -> Vec<Edges> {
    let mut rng = Rng::with_seed(6);
    let propose = |trial: usize| {
        let most = [4, 12, 1000, 1_000_000_000_000][trial % 4];
        let mut lengths = [(); 6].map(|()| rng.u64(1..=most));
        if trial.is_multiple_of(3) && most >= 1000 {
            lengths = [0, 1, 0, 1, 0, 1].map(|long| [rng.u64(1..=9), most - rng.u64(..4)][long]);
        }
        Edges::new(lengths).unwrap()
    };
    let good = |edges: &Edges| edges.verdict() != Verdict::BadFace;
    let every_symmetry = Catalogue::new(Key::Column { d: 6 }, None).unwrap();
    let random = (0..).map(propose).filter(good).take(1200);
    random.chain(every_symmetry.members()).collect()
}

fn solids() -> impl Iterator<Item = Solid> {
    cases().into_iter().filter_map(Solid::new)
}

/// Positions are floats, so they are good to a small multiple of the diameter's last place.
fn assert_near(found: f64, expected: f64, edges: Edges) {
    let tolerance = 1e-13 * edges.diameter() as f64;
    assert!(
        (found - expected).abs() < tolerance,
        "{edges}: {found} for {expected}"
    );
}

fn assert_rigid(facet: &Facet, edges: Edges) {
    for (i, j) in [(0, 1), (1, 2), (2, 0)] {
        let (u, v) = (facet.vertices[i], facet.vertices[j]);
        assert!(Edges::FACES[facet.face].contains(&Edges::position(u, v)));
        let length = (facet.points[i] - facet.points[j]).length();
        assert_near(length, edges.between(u, v) as f64, edges);
    }
}

#[test]
fn faces_stay_rigid_and_hinged_at_every_stage() {
    for edges in cases() {
        let (net, hinge) = (Net::new(edges).unwrap(), Hinge::new(edges).unwrap());
        assert!(
            net.at(0.0)
                .iter()
                .flat_map(|f| f.points)
                .all(|p| p.z == 0.0)
        );
        for stage in (0..=8).map(|step| f64::from(step) / 8.0) {
            let facets = net.at(stage);
            for facet in facets.iter().chain(&hinge.at(stage * PI)) {
                assert_rigid(facet, edges);
            }
            let on_base = |point| facets[0].points.contains(point);
            assert!(facets.iter().flat_map(|f| &f.points[..2]).all(on_base));
        }
    }
}

#[test]
fn tips_meet_unless_the_verdict_says_not_and_then_miss_by_the_gap() {
    let mut verdicts = HashSet::new();
    for edges in cases() {
        let net = Net::new(edges).unwrap();
        let [_, p, q, r] = net.at(1.0).map(|facet| facet.points[2]);
        let spread = (p - q).length().max((q - r).length()).max((r - p).length());
        assert_near(spread, net.gap(), edges);
        assert_eq!(net.gap() > 0.0, edges.verdict() == Verdict::DoesNotClose);
        verdicts.insert(edges.verdict());
    }
    assert_eq!(verdicts.len(), 3);
}

#[test]
fn the_hinge_sweeps_the_lengths_that_close() {
    for edges in cases() {
        let hinge = Hinge::new(edges).unwrap();
        for theta in [0.0, 1.0, PI] {
            let apart = (hinge.fixed_tip() - hinge.moving_tip(theta)).length();
            assert_near(hinge.distance(theta), apart, edges);
        }
        let (a, range) = (edges.lengths()[1], edges.closing_lengths());
        assert_eq!(
            range.as_ref().is_some_and(|r| r.contains(&a)),
            edges.is_tetrahedron()
        );
        if edges.is_tetrahedron() {
            assert_near(hinge.distance(hinge.closing_angle()), a as f64, edges);
        }
        if let Some((low, high)) = range.map(|r| r.into_inner()) {
            assert!(
                (-1e-3..1.001).contains(&(low as f64 - hinge.distance(PI))),
                "{edges}"
            );
            assert!(
                (-1e-3..1.001).contains(&(hinge.distance(0.0) - high as f64)),
                "{edges}"
            );
        }
    }
}

#[test]
fn the_closed_solid_has_the_six_lengths_and_the_dihedral_angles() {
    for solid in solids() {
        let (edges, facets) = (solid.edges(), solid.facets());
        facets.iter().for_each(|facet| assert_rigid(facet, edges));
        for (edge, angle) in edges.dihedral_angles().unwrap().into_iter().enumerate() {
            let on_edge = facets
                .iter()
                .filter(|f| Edges::FACES[f.face].contains(&edge));
            let normals: Vec<_> = on_edge.map(Facet::normal).collect();
            let error = normals[0].dot(normals[1]) + angle.cos();
            assert!(error.abs() < 1e-8 || edges.diameter() > 1000, "{edges}");
        }
    }
}

/// The three numbers on each line that starts with `word`.
fn triples(text: &str, word: &str) -> Vec<[f64; 3]> {
    let lines = text
        .lines()
        .filter_map(|line| line.trim().strip_prefix(word));
    let numbers = |line: &str| {
        line.split(' ')
            .map(|x| x.parse().unwrap())
            .collect::<Vec<_>>()
    };
    lines
        .map(|line| numbers(line).try_into().unwrap())
        .collect()
}

#[test]
fn meshes_are_closed_face_outward_and_have_the_right_volume() {
    let point = |[x, y, z]: [f64; 3]| Vec3::new(x, y, z);
    for solid in solids() {
        let (edges, stl, obj) = (solid.edges(), solid.to_stl(), solid.to_obj());
        let corners = triples(&obj, "v ");
        let from_obj = triples(&obj, "f ").concat();
        let from_obj: Vec<_> = from_obj.iter().map(|&i| corners[i as usize - 1]).collect();
        assert_eq!(from_obj, triples(&stl, "vertex "));

        let faces: Vec<_> = from_obj
            .chunks(3)
            .map(|f| [f[0], f[1], f[2]].map(point))
            .collect();
        let sides: Vec<_> = faces
            .iter()
            .flat_map(|&[p, q, r]| [(p, q), (q, r), (r, p)])
            .collect();
        assert_eq!(sides.len(), 12);
        for &(p, q) in &sides {
            assert_eq!(sides.iter().filter(|&&side| side == (q, p)).count(), 1);
        }

        // By the divergence theorem, which gives a negative volume to a mesh turned inside out.
        let volume: f64 = faces.iter().map(|[p, q, r]| p.dot(q.cross(*r)) / 6.0).sum();
        let exact = edges.volume_squared_144().as_f64().sqrt() / 12.0;
        assert!((volume / exact - 1.0).abs() < 1e-9, "{edges}: {volume}");
        let centre = Vec3::mean(&solid.vertices());
        for (normal, face) in triples(&stl, "facet normal ").into_iter().zip(&faces) {
            assert!(point(normal).dot(face[0] - centre) > 0.0, "{edges}");
        }
    }
}

#[test]
fn axes_and_mirrors_carry_the_solid_onto_itself() {
    let mut seen = HashSet::new();
    for solid in solids().filter(|solid| solid.edges().diameter() <= 1000) {
        let (symmetry, vertices) = (solid.edges().symmetry(), solid.vertices());
        let is_vertex = |image: Vec3| vertices.iter().any(|&v| (v - image).length() < 1e-8);
        for [p, q, r] in solid.mirrors() {
            let normal = (q - p).cross(r - p).unit();
            assert!(
                vertices
                    .iter()
                    .all(|&v| is_vertex(v - normal * (2.0 * normal.dot(v - p))))
            );
        }
        for axis in solid.axes() {
            let (centre, k) = (Vec3::mean(&vertices), (axis.ends[1] - axis.ends[0]).unit());
            let (sin, cos) = (2.0 * PI / f64::from(axis.order)).sin_cos();
            for v in vertices.map(|v| v - centre) {
                let along = k * k.dot(v);
                let flip = if axis.order == 4 { -1.0 } else { 1.0 };
                assert!(is_vertex(
                    centre + along * flip + (v - along) * cos + k.cross(v) * sin
                ));
            }
        }
        let expected = [
            (0, 0),
            (0, 1),
            (1, 0),
            (1, 2),
            (3, 0),
            (1, 3),
            (3, 2),
            (7, 6),
        ];
        assert_eq!(
            (solid.axes().len(), solid.mirrors().len()),
            expected[symmetry as usize]
        );
        seen.insert(symmetry);
    }
    assert_eq!(seen.len(), Symmetry::ALL.len());
}

#[test]
fn a_template_can_be_cut_out_in_one_piece() {
    let turn = |p: Vec3, q: Vec3, r: Vec3| (q - p).cross(r - p).z;
    for solid in solids().filter(|solid| solid.edges().diameter() <= 1000) {
        let edges = solid.edges();
        let template = Template::new(&Net::new(edges).unwrap(), edges.diameter() as f64 / 8.0);
        let outline = template.outline();
        let side = |i: usize| (outline[i], outline[(i + 1) % 12]);
        for (i, j) in (0..12).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let ((p, q), (r, s)) = (side(i), side(j));
            let straddles = |p, q, r, s| turn(p, q, r) * turn(p, q, s) < -1e-9;
            assert!(!(straddles(p, q, r, s) && straddles(r, s, p, q)), "{edges}");
        }
        for (tab, flap) in template.tabs.iter().zip(&template.facets[1..]) {
            let [root, other, tip] = flap.points;
            assert!(
                turn(root, tip, tab[1]) * turn(root, tip, other) < 0.0,
                "{edges}"
            );
        }
    }
}
