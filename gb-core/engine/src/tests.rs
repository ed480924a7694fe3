//! Each method against the plain one. Through the public interface small inputs never get past
//! Buchberger's algorithm, so these call the others directly.

use std::sync::{Arc, Mutex};

use dashu_int::IBig;

use super::basis::{f4_basis, monic};
use super::buchberger::buchberger;
use super::f4::{Run, Strategy};
use super::finite::{Border, fglm};
use super::route::Route;
use super::{certificate, modular};
use gb_base::coefficient::{Modulus, Random};
use gb_base::control::{Certainty, Event, Method, Monitor, Options};
use gb_base::linear::{Arithmetic, Batch, Narrow, Word, WordPrime};
use gb_base::monomial::Basic;
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::unit;
use gb_base::raw::{Family, Integers, Over, Rationals, RawField, Terms};
use num_rational::BigRational;

/// The methods that computations under some options have told of.
#[derive(Clone, Default)]
struct Log(Arc<Mutex<Vec<Method>>>);

impl Log {
    fn options(&self) -> Options {
        let log = self.clone();
        Options::new().on_progress(move |progress| {
            if let Some(Event::Method { method, .. }) = progress.event {
                log.0.lock().unwrap().push(method);
            }
        })
    }

    fn take(&self) -> Vec<Method> {
        std::mem::take(&mut self.0.lock().unwrap())
    }
}

/// Random polynomials with small coefficients. If `finite`, there is one for each variable, whose
/// leading term under a graded order is a power of that variable.
fn system(random: &mut Random, n: usize, finite: bool) -> Vec<Terms<BigRational>> {
    let count = if finite { n } else { 2 + random.below(n as u64) as usize };
    let polynomial = |i: usize| {
        let (mut f, degree) = (Terms::zero(n), 2 + random.below(2) as u32);
        for _ in 0..2 + random.below(3) {
            let mut monomial = vec![0; n];
            (0..random.below(u64::from(degree + u32::from(!finite))))
                .for_each(|_| monomial[random.below(n as u64) as usize] += 1);
            f.push(&monomial, Rationals.integer(&(random.below(19) as i64 - 9).into()));
        }
        if finite {
            f.push(&unit(n, i).iter().map(|e| e * degree).collect::<Vec<_>>(), Rationals.one());
        }
        f
    };
    (0..count).map(polynomial).collect()
}

fn over<F: RawField + ?Sized>(field: &F, ranking: &Ranking, system: &[Terms<BigRational>]) -> Vec<Terms<F::Element>> {
    system.iter().map(|f| f.map(|c| field.rational(c).unwrap()).normalized(field, ranking)).collect()
}

fn rankings(n: usize) -> [Ranking; 5] {
    let weighted = Ranking::matrix(vec![(0..n as i64).map(|i| 1 + 2 * i % 3).collect()], n);
    [
        Ranking::grevlex(n),
        Ranking::lex(n),
        Ranking::basic(Basic::GrLex, n),
        Ranking::grevlex(1).then(&Ranking::grevlex(n - 1)),
        weighted,
    ]
}

fn listed<C: Clone>(family: &Family<C>) -> Vec<Terms<C>> {
    family.polynomials().collect()
}

fn dense_quadrics(random: &mut Random, n: usize, count: usize) -> Vec<Terms<BigRational>> {
    let quadric = |_| {
        let mut f = Terms::zero(n);
        for (i, j) in (0..=n).flat_map(|i| (i..=n).map(move |j| (i, j))) {
            f.push_product(&unit(n, i), &unit(n, j), Rationals.integer(&(random.below(11) as i64 - 5).into())).unwrap();
        }
        f
    };
    (0..count).map(quadric).collect()
}

fn cyclic(n: usize) -> Vec<Terms<BigRational>> {
    let sum = |length: usize| {
        let mut f = Terms::zero(n);
        (0..n).for_each(|start| {
            f.push(&(0..n).map(|i| u32::from((i + n - start) % n < length)).collect::<Vec<_>>(), Rationals.one())
        });
        if length == n {
            f.push(&vec![0; n], Rationals.integer(&(-(n as i64)).into()));
        }
        f
    };
    (1..=n).map(sum).collect()
}

#[test]
fn f4_agrees_with_buchberger_for_every_order_and_width_of_prime() {
    let (options, mut random) = (Options::new(), Random::seeded_by("f4"));
    let monitor = Monitor::new(&options);
    for (round, prime) in
        [2, 3, 7, 32003, 65521, 65537, 2_147_483_647, (1 << 63) - 25].repeat(12).into_iter().enumerate()
    {
        let (field, n) = (Modulus::new(prime), 2 + round % 3 / 2 + round % 5 / 4);
        let system = system(&mut random, n, false);
        for ranking in rankings(n) {
            let generators = over(&field, &ranking, &system);
            let (fast, _) = f4_basis(field, &ranking, &Family::new(n, generators.clone()), &monitor).unwrap();
            assert_eq!(
                listed(&fast),
                buchberger(&Over(&field), &ranking, generators, &monitor).unwrap(),
                "round {round}"
            );
        }
    }
}

#[test]
fn pairs_signatures_and_each_handover_agree_on_larger_systems() {
    let mut random = Random::seeded_by("strategies");
    let mut systems = vec![cyclic(5), cyclic(6), dense_quadrics(&mut random, 7, 7), dense_quadrics(&mut random, 7, 5)];
    systems.extend((0..30).map(|round| system(&mut random, 5, round % 3 == 0)));
    let (log, mut handed_over, mut bounded) = (Log::default(), 0, 0);
    for (index, system) in systems.iter().enumerate() {
        for prime in [2, 101, 65521] {
            let (field, ranking) = (Modulus::new(prime), Ranking::grevlex(system[0].variables));
            let generators = over(&field, &ranking, system);
            let plain =
                buchberger(&Over(&field), &ranking, generators.clone(), &Monitor::new(&Options::new())).unwrap();
            let input = Family::new(ranking.variables(), generators);
            let handovers = [0, 2, 3, 4, 6].map(|steps| (Strategy::PairsFrom(steps), false));
            let proving = [0, 3].map(|steps| (Strategy::PairsFrom(steps), true));
            for (strategy, certified) in [(Strategy::Best, false)].into_iter().chain(handovers).chain(proving) {
                let mut run = Run::new(field, ranking.clone(), input.clone(), strategy, false, random.fork());
                let basis = run.finish(&Monitor::new(&log.options().certified(certified))).unwrap();
                let methods = log.take();
                handed_over += usize::from(methods.starts_with(&[Method::F4BySignatures, Method::F4ByPairs]));
                bounded += usize::from(methods.contains(&Method::HilbertBound));
                assert_eq!(listed(&basis), plain, "system {index} modulo {prime}, {strategy:?}");
                assert!(!certified || run.into_trace().1 == Certainty::Proved);
            }
        }
    }
    assert!(handed_over > 100 && bounded > 20, "{handed_over} handovers, {bounded} Hilbert stops");
}

#[test]
fn a_run_that_is_stopped_again_and_again_gives_the_same_basis() {
    let (field, ranking, options) = (Modulus::new(32003), Ranking::grevlex(6), Options::new());
    let monitor = Monitor::new(&options);
    let input = Family::new(6, over(&field, &ranking, &cyclic(6)));
    let new_run =
        || Run::new(field, ranking.clone(), input.clone(), Strategy::Best, false, Random::seeded_by("resume"));
    let mut run = new_run();
    let (stops, basis) = (0..)
        .find_map(|stops| Some((stops, monitor.attempt(300 * stops, |child| run.finish(child)).unwrap()?)))
        .unwrap();
    assert!(stops > 10);
    assert_eq!(listed(&basis), listed(&new_run().finish(&monitor).unwrap()));
}

#[test]
fn fglm_agrees_with_buchberger() {
    let (options, mut random) = (Options::new(), Random::seeded_by("fglm"));
    let monitor = Monitor::new(&options);
    for prime in [2, 5, 2_147_483_647].repeat(10) {
        let (field, system) = (Modulus::new(prime), system(&mut random, 3, true));
        let arithmetic = Narrow::<i32>::new(field);
        let plain =
            |ranking: &Ranking| buchberger(&Over(&field), ranking, over(&field, ranking, &system), &monitor).unwrap();
        let grevlex = Family::new(3, plain(&Ranking::grevlex(3))).map(|&c| arithmetic.scalar(c));
        let border = Border::new(&grevlex.shape, &monitor).unwrap();
        for ranking in rankings(3) {
            let tail = |element: usize| grevlex.coefficients[element][1..].to_vec();
            let converted = fglm(arithmetic, &border, &tail, &ranking, &monitor).unwrap();
            assert_eq!(listed(&converted.map(|&c| arithmetic.residue(c)).without_zeros(&field)), plain(&ranking));
        }
    }
}

#[test]
fn exponents_widen_and_never_wrap() {
    let (field, options) = (Modulus::new(101), Options::new());
    let (ranking, monitor) = (Ranking::grevlex(3), Monitor::new(&options));
    for e in [100, 127, 30_000, 1 << 29] {
        let binomial = |a: [u32; 3], b: [u32; 3]| {
            Terms { variables: 3, exponents: [a, b].concat(), coefficients: vec![1, 100] }.sorted(&ranking)
        };
        let generators = vec![binomial([e, 1, 0], [0, 0, e]), binomial([0, 1, e], [0, 0, 0])];
        let basis = listed(&f4_basis(field, &ranking, &Family::new(3, generators.clone()), &monitor).unwrap().0);
        assert!(basis.iter().any(|g| g.lead() == [0, 0, 2 * e]));
        assert_eq!(basis, buchberger(&Over(&field), &ranking, generators, &monitor).unwrap());
    }
}

fn exact_basis(ranking: &Ranking, generators: &Family<IBig>) -> Vec<Terms<BigRational>> {
    buchberger(&Integers, ranking, listed(generators), &Monitor::new(&Options::new()))
        .unwrap()
        .iter()
        .map(monic)
        .collect()
}

#[test]
fn the_modular_method_and_its_certificate_agree_with_buchberger() {
    let (plain, proving, mut random) = (Options::new(), Options::new().certified(true), Random::seeded_by("modular"));
    let mut systems: Vec<_> = (0..24).map(|round| system(&mut random, 2 + round % 2, round % 4 == 0)).collect();
    systems.extend([cyclic(5), dense_quadrics(&mut random, 5, 5)]);
    for (index, system) in systems.iter().enumerate() {
        let n = system[0].variables;
        for ranking in &rankings(n)[..if n > 3 { 1 } else { 5 }] {
            let generators = modular::integral(&Family::new(n, over(&Rationals, ranking, system)));
            let expected = exact_basis(ranking, &generators);
            let lifted = modular::modular_basis(ranking, &generators, 0, &mut random, &Monitor::new(&plain)).unwrap();
            assert_eq!(listed(&lifted.without_zeros(&Rationals)), expected, "system {index}");
            let proved =
                certificate::certified_basis(ranking, &generators, &mut random, &Monitor::new(&proving)).unwrap();
            assert_eq!(proved.iter().map(monic).collect::<Vec<_>>(), expected, "system {index}");
        }
    }
}

#[test]
fn a_replay_by_sweeps_is_right_or_sees_that_a_prime_is_unlucky() {
    let (ranking, mut random, options) = (Ranking::grevlex(7), Random::seeded_by("sweeps"), Options::new());
    let generators = modular::integral(&Family::new(7, over(&Rationals, &ranking, &dense_quadrics(&mut random, 7, 7))));
    let (first, monitor) = (random.prime(), Monitor::new(&options));
    let input = generators.map(|c| first.integer(c));
    let mut run = Run::new(first, ranking, input, Strategy::PairsFrom(0), true, random.fork());
    let expected = run.finish(&monitor).unwrap().coefficients;
    let (trace, _) = run.into_trace();
    assert!(trace.swept_steps() > 2);
    let outcomes = (20..400).filter_map(|n| Modulus::checked(n).ok()).map(|small| {
        let moduli = std::array::from_fn(|lane| if lane == 5 { small } else { first });
        let input = generators.map(|c| moduli.map(|modulus: Modulus| modulus.integer(c) as u32)).coefficients;
        let lane = |rows: &[Vec<[u32; 8]>], lane: usize| -> Vec<Vec<u64>> {
            rows.iter().map(|row| row.iter().map(|c| c[lane].into()).collect()).collect()
        };
        let Some(rows) = trace.replay(Batch::new(moduli), &input, None, &monitor).unwrap() else { return false };
        let word = Word::new(small);
        let confirmed = trace.confirm(word, &word.read_rows(&lane(&input, 5)), &monitor).unwrap().unwrap();
        assert_eq!((lane(&rows, 0), lane(&rows, 5)), (expected.clone(), word.write_rows(confirmed)));
        true
    });
    let (lucky, unlucky): (Vec<bool>, Vec<bool>) = outcomes.partition(|&is_lucky| is_lucky);
    assert!(lucky.len() > 5 && unlucky.len() > 5, "{} lucky, {} not", lucky.len(), unlucky.len());
}

#[test]
fn a_replay_on_any_number_of_threads_agrees_with_a_full_run() {
    let (ranking, mut random, alone) = (Ranking::grevlex(7), Random::seeded_by("replay"), Options::new().threads(1));
    for system in [cyclic(7), dense_quadrics(&mut random, 7, 7)] {
        let generators = modular::integral(&Family::new(7, over(&Rationals, &ranking, &system)));
        let modulo = |word: Word| generators.map(|c| word.modulus().integer(c));
        let mut run = |word: Word| {
            Route::find(word.modulus(), &ranking, modulo(word), true, &mut random, &Monitor::new(&alone)).unwrap()
        };
        let mut primes = Random::seeded_by("primes");
        let (_, route) = run(Word::new(primes.prime()));
        let words = std::array::from_fn(|_| Word::new(primes.prime()));
        let expected = words[3].read_rows(&run(words[3]).0.coefficients);
        for threads in [1, 2, 3, 7] {
            let (options, input) =
                (Options::new().threads(threads), words.map(|w| w.read_rows(&modulo(w).coefficients)));
            let monitor = Monitor::new(&options);
            let confirmed = route.confirm(words[3], input[3].clone(), &monitor).unwrap();
            assert!(confirmed.is_some_and(|image| image == expected), "confirming on {threads} threads");
            for confirming in [None, Some(&mut primes)] {
                let replayed = route.replay(words, input.to_vec(), confirming, &monitor).unwrap();
                assert!(replayed.is_some_and(|images| images[3] == expected), "replaying on {threads} threads");
            }
        }
    }
}

#[test]
fn a_confirming_replay_sees_a_row_that_was_zero_by_chance() {
    let (ranking, mut random, options) = (Ranking::grevlex(7), Random::seeded_by("by chance"), Options::new());
    let (first, monitor) = (random.prime(), Monitor::new(&options));
    for (quadrics, strategy) in [(3, Strategy::Best), (3, Strategy::PairsFrom(0)), (6, Strategy::PairsFrom(0))] {
        let mut system = dense_quadrics(&mut random, 7, quadrics);
        system.push(system[0].clone());
        let mut generators = modular::integral(&Family::new(7, over(&Rationals, &ranking, &system)));
        let input = generators.map(|c| first.integer(c));
        let mut run = Run::new(first, ranking.clone(), input, strategy, true, random.fork());
        run.finish(&monitor).unwrap();
        let (trace, moduli) = (run.into_trace().0, std::array::from_fn(|_| random.prime()));
        let mut passes = |generators: &Family<IBig>| {
            let input = generators.map(|c| moduli.map(|modulus: Modulus| modulus.integer(c) as u32)).coefficients;
            [None, Some(&mut random)]
                .map(|confirming| trace.replay(Batch::new(moduli), &input, confirming, &monitor).unwrap().is_some())
        };
        assert_eq!(passes(&generators), [true, true]);
        // The twins now differ, but not modulo the first prime.
        generators.coefficients[quadrics][1] += first.prime();
        assert_eq!(passes(&generators), [true, false], "{quadrics} quadrics, {strategy:?}");
    }
}

/// Two planes and a cubic. Modulo a divisor of `gap` the planes are one.
fn nearly_one_plane(gap: &IBig, ranking: &Ranking) -> Family<IBig> {
    let polynomial = |terms: &[([u32; 3], IBig)]| {
        let (exponents, coefficients) =
            (terms.iter().flat_map(|(m, _)| *m).collect(), terms.iter().map(|(_, c)| c.clone()).collect());
        Terms { variables: 3, exponents, coefficients }.sorted(ranking)
    };
    let (one, x, y, z) = (IBig::ONE, [1, 0, 0], [0, 1, 0], [0, 0, 1]);
    let first = polynomial(&[(x, one.clone()), (y, one.clone()), (z, one.clone())]);
    let second = polynomial(&[(x, one.clone()), (y, gap + 1), (z, 2 * gap + 1)]);
    let cubic = polynomial(&[([3, 0, 0], one.clone()), ([0, 1, 1], one)]);
    Family::new(3, vec![first, second, cubic])
}

#[test]
fn unlucky_primes_are_survived_and_a_certificate_is_never_fooled() {
    let (ranking, seed) = (Ranking::grevlex(3), Random::seeded_by("unlucky"));
    // The primes that the engine can draw, whatever else it takes from the generator in between.
    let mut ahead = seed.clone();
    let mut primes: Vec<u64> = (0..3000).map(|_| (ahead.clone().prime().prime(), ahead.word()).0).collect();
    primes.dedup();
    let gap = |count: usize| primes[..count].iter().fold(IBig::ONE, |product, &prime| product * prime);
    let lift = |generators: &Family<IBig>| {
        listed(
            &modular::modular_basis(&ranking, generators, 0, &mut seed.clone(), &Monitor::new(&Options::new()))
                .unwrap()
                .without_zeros(&Rationals),
        )
    };

    let one_unlucky = nearly_one_plane(&gap(1), &ranking);
    assert_eq!(lift(&one_unlucky), exact_basis(&ranking, &one_unlucky));

    let all_unlucky = nearly_one_plane(&gap(primes.len()), &ranking);
    let expected = exact_basis(&ranking, &all_unlucky);
    assert_ne!(lift(&all_unlucky), expected, "the trap should catch a run with no certificate");
    let proving = Options::new().certified(true);
    let proved =
        certificate::certified_basis(&ranking, &all_unlucky, &mut seed.clone(), &Monitor::new(&proving)).unwrap();
    assert_eq!(proved.iter().map(monic).collect::<Vec<_>>(), expected);
}

#[test]
fn a_matrix_that_falls_into_parts_gives_the_same_basis() {
    // The 2 by 2 permanents of a matrix are homogeneous in each row and in each column.
    let (field, size) = (Modulus::new(32003), 4);
    let (n, pairs) = (size * (size + 1), |count: usize| (0..count).flat_map(|j| (0..j).map(move |i| (i, j))));
    let (ranking, log, mut generators) = (Ranking::grevlex(n), Log::default(), Vec::new());
    for ((a, b), (i, j)) in pairs(size + 1).flat_map(|rows| pairs(size).map(move |columns| (rows, columns))) {
        let mut permanent = Terms::zero(n);
        for (i, j) in [(i, j), (j, i)] {
            permanent.push(&(0..n).map(|k| u32::from(k == a * size + i || k == b * size + j)).collect::<Vec<_>>(), 1);
        }
        generators.push(permanent.sorted(&ranking));
    }
    let plain = buchberger(&Over(&field), &ranking, generators.clone(), &Monitor::new(&Options::new())).unwrap();
    for certified in [false, true] {
        let options = log.options().certified(certified);
        let (basis, _) =
            f4_basis(field, &ranking, &Family::new(n, generators.clone()), &Monitor::new(&options)).unwrap();
        assert_eq!(listed(&basis), plain);
        assert!(log.take().contains(&Method::Splitting));
    }
}

/// Sums of powers with alternating signs, whose last degrees give few rows.
fn reimer(n: usize) -> Vec<Terms<BigRational>> {
    let sum = |degree: u32| {
        let mut f = Terms::zero(n);
        for i in 0..n {
            let power: Vec<u32> = unit(n, i).iter().map(|e| e * degree).collect();
            f.push(&power, Rationals.integer(&[2, -2][i % 2].into()));
        }
        f.push(&vec![0; n], Rationals.integer(&(-1).into()));
        f
    };
    (2..n as u32 + 2).map(sum).collect()
}

#[test]
fn pairs_in_stages_give_the_same_basis() {
    let (field, log, mut random) = (Modulus::new(65521), Log::default(), Random::seeded_by("stages"));
    for system in [cyclic(7), dense_quadrics(&mut random, 8, 8)] {
        let ranking = Ranking::grevlex(system[0].variables);
        let generators = over(&field, &ranking, &system);
        let input = Family::new(ranking.variables(), generators.clone());
        let mut run = Run::new(field, ranking.clone(), input, Strategy::PairsFrom(0), false, random.fork());
        let basis = run.finish(&Monitor::new(&log.options())).unwrap();
        assert!(log.take().contains(&Method::SmallestPairsFirst));
        assert_eq!(
            listed(&basis),
            buchberger(&Over(&field), &ranking, generators, &Monitor::new(&Options::new())).unwrap()
        );
    }
}

#[test]
fn the_last_pairs_share_a_matrix_unless_the_degree_is_capped() {
    let (field, ranking, log) = (Modulus::new(32003), Ranking::grevlex(7), Log::default());
    let generators = Family::new(7, over(&field, &ranking, &reimer(7)));
    let [together, apart] = [false, true].map(|is_capped| {
        let options = if is_capped { log.options().max_degree(100) } else { log.options() };
        let (basis, _) = f4_basis(field, &ranking, &generators, &Monitor::new(&options)).unwrap();
        assert_eq!(log.take().contains(&Method::LastPairsTogether), !is_capped);
        listed(&basis)
    });
    assert_eq!(together, apart);
}

#[test]
fn a_sweep_shared_by_threads_gives_the_same_basis() {
    let (ranking, log) = (Ranking::grevlex(7), Log::default());
    for field in [32003, 2_147_483_647, (1 << 61) - 1].map(Modulus::new) {
        let generators = Family::new(7, over(&field, &ranking, &reimer(7)));
        let [alone, shared] = [1, 3].map(|threads| {
            let (basis, _) =
                f4_basis(field, &ranking, &generators, &Monitor::new(&log.options().threads(threads))).unwrap();
            let has_threads = Monitor::new(&Options::new().threads(threads)).parallelism(usize::MAX) > 1;
            assert_eq!(log.take().contains(&Method::SharedSweep), has_threads);
            listed(&basis)
        });
        assert_eq!(alone, shared);
    }
}
