//! The numbers that choose between methods. None of them affects a result.
//!
//! The words are those of `docs/architecture.md`. Sizes that a data layout or a proof fixes stay
//! beside their code.
//!
//! "Shown by" names a standard system modulo a prime of 31 bits, and how many times as long it takes on one
//! thread when that number alone is changed. For the others no such system is known.

// Which method

/// The steps of Buchberger's first turn over a prime field: about what setting up F4 costs.
/// Shown by katsura5: 2.0 at 16 times this.
pub const FIRST_TURN_MODULO_A_PRIME: u64 = 5_000;

/// The same over the rationals, where the other way also takes several primes.
pub const FIRST_TURN_OVER_RATIONALS: u64 = 50_000;

/// The same over rational functions, where a step hides a gcd.
pub const FIRST_TURN_WITH_PARAMETERS: u64 = 60_000;

/// The same when a proof is wanted, which Buchberger gives for nothing.
pub const FIRST_TURN_WHEN_PROVING: u64 = 300_000;

/// Buchberger's algorithm spells out every exponent of every term. Past this many, that takes tens of megabytes.
pub const MOST_EXPONENTS_IN_FIRST_TURN: usize = 1 << 22;

/// The steps of a first turn in the race for a basis under another order. They double with each round.
pub const FIRST_RACE_BUDGET: u64 = 1 << 13;

/// How many turns the likelier runners get for each turn of the others.
/// Shown by katsura8 under lex: 1.6 at 16 times this.
pub const FAVOURITE_SHARE: u64 = 4;

/// FGLM takes about `points^3` products, in SIMD lanes. The race ends once a turn costs that divided by this.
/// Shown by katsura8 under lex: 1.6 at a sixteenth.
pub const FGLM_PRODUCTS_PER_STEP: f64 = 256.0;

/// Below this many points, dense linear algebra is as quick as recurrences are.
pub const FEWEST_POINTS_BY_RECURRENCE: usize = 48;

/// The first turn of a method that is quick on small input, beside one that is quick on large: about a millisecond.
pub const SHORT_TURN: u64 = 50_000;

/// The first turn of a method that is likely to be the better, if the short turn failed: about a second.
pub const LONG_TURN: u64 = 200_000_000;

/// Up to this many solutions are found together sooner than they are split.
pub const MOST_POINTS_UNSPLIT: usize = 24;

// When signatures give way to pairs

/// With more variables, pairing signatures costs more than the rows that it saves.
/// Shown by noon8: 3.6 at a sixteenth.
pub const MOST_SIGNATURE_VARIABLES: usize = 64;

/// A degree may waste this many rows for each that a minimal basis needs.
/// Shown by jason210: 2.4 at a sixteenth.
pub const MOST_WASTE_PER_USEFUL_ROW: usize = 3;

/// Wasted rows that are never held against signatures, so that a small degree decides nothing.
/// Shown by jason210: 2.8 at a sixteenth.
pub const FREE_WASTED_ROWS: usize = 8;

/// Nor is one wasted row for so many elements, since the last degrees of a long run waste most of the few rows they have.
/// Shown by bayes148: 1.7 with no such allowance.
pub const ELEMENTS_PER_FREE_WASTED_ROW: usize = 8;

/// Rows that may reduce to zero, beyond one for every two elements. More mean syzygies that signatures cannot foresee.
/// Shown by jason210: 2.3 at a sixteenth.
pub const FREE_ZERO_ROWS: usize = 32;

/// Elements needed only for their signatures, beyond three in four, for homogeneous input.
pub const FREE_REDUNDANT_IF_HOMOGENEOUS: usize = 48;

/// The same beyond one in four, for other input. There pairs use a fall in degree at once, while signatures go on making what it renders needless.
pub const FREE_REDUNDANT: usize = 8;

/// Pairs of elements that may be compared before that cost is weighed against the matrices: a few milliseconds.
pub const FREE_PAIRINGS: u64 = 1 << 19;

/// Bit sets compare so many pairs of elements in the time of a step.
pub const PAIRINGS_PER_STEP: usize = 16;

/// A step by pairs has a matrix about this many times as large as one by signatures.
pub const GROWTH_BY_PAIRS: usize = 2;

/// A dense matrix of signatures is let through if the run has invested this many steps for each of its entries, since giving up would waste them.
/// Shown by katsura10: 1.4 at a sixteenth.
pub const INVESTED_PER_DENSE_ENTRY: usize = 8;

// Steps by pairs

/// A stage that gives so many rows spends more on them than on building its matrix, so another is tried.
/// Shown by cyclic8: 1.3 at twice this.
pub const ROWS_WORTH_A_STAGE: usize = 48;

/// That next stage takes one in so many of the pairs that are left.
pub const PAIRS_PER_STAGED_PAIR: usize = 4;

/// Where the Hilbert bound wants few rows from many pairs, this many of the smallest pairs for each row are tried first.
pub const PAIRS_PER_WANTED_ROW: usize = 5;

/// Where there is no such bound, and a degree has this many pairs, a sample of the smallest goes first.
pub const FEWEST_PAIRS_TO_SAMPLE: usize = 500;

/// That sample is one pair in this many. Shown by the sudokus of side 4: 15 times as long with no sample.
pub const PAIRS_PER_SAMPLED_PAIR: usize = 12;

/// A run is fading once a whole degree gives less than one new row for so many pairs.
/// Shown by reimer7: 1.15 if it never is.
pub const PAIRS_PER_ROW_WHEN_FADING: usize = 32;

/// The last pairs of a fading run share one matrix, if they lie in at most so many degrees.
pub const MOST_DEGREES_TOGETHER: u64 = 3;

/// Past this degree the standard monomials are too many to list, or too few to be worth it.
pub const MOST_FORECAST_DEGREE: u64 = 120;

/// The Hilbert bound may list this many standard monomials, and four for each column of the last matrix, so that it stays cheaper than a matrix.
pub const FREE_FORECAST_MONOMIALS: usize = 2000;

// Reducing a matrix

/// A matrix whose rows have this many entries on average goes straight to sweeps.
/// Shown by jason210: 6.5 at a sixteenth.
pub const DENSE_ROW_LENGTH: usize = 160;

/// The vectors of lanes in one sweep. More save little, and take memory.
pub const MOST_SWEEP_VECTORS: usize = 4;

/// The same while the rank is a guess, so that few lanes are wasted. Shown by cyclic8: 1.1 at twice this.
pub const GUESSING_SWEEP_VECTORS: usize = 2;

/// When the rank is more than was expected, the next round has at least this many lanes, since fewer cost nearly as much.
pub const LEAST_EXTRA_LANES: usize = 16;

/// A sweep of fewer entries takes under a millisecond, and threads would spend it waiting for one another.
pub const FEWEST_ENTRIES_TO_SHARE: usize = 1 << 21;

/// Collecting a column's sums from one member of a crew takes about as long as adding so many entries.
pub const ENTRIES_PER_COLLECTED_SUM: usize = 32;

/// A shared sweep has a band for so many entries. One thread adds what falls within a band, and all wait at its end.
pub const ENTRIES_IN_A_BAND: usize = 1 << 18;

/// With more bands than this, hardly less falls within them.
pub const MOST_BANDS: usize = 512;

/// A step is cut into one part for so many rows to be reduced, if the input has the gradings for that.
pub const ROWS_IN_A_PART: usize = 16;

/// Finding the gradings takes the square of this for each term of the input.
pub const MOST_GRADED_VARIABLES: usize = 256;

/// The work that tiles may do on any matrix before they are compared with sweeps.
pub const SPARSE_CREDIT: usize = 2000;

/// They may also spend one part in this many of what sweeps would cost, which is the price of finding out.
/// Shown by eco12: 1.2 at a sixteenth.
pub const SPARSE_SAMPLE: usize = 32;

/// The dense rows of a tile take about this many bytes, so that they stay in the cache.
pub const TILE_BYTES: usize = 4 << 20;

/// While no row is longer than this, a tile notes which stretches of columns it touches and skips the rest.
pub const SHORT_ROW: usize = 8;

/// A new row samples this many of its columns to find a block to join.
/// Shown by reimer7: 1.3 at 16 times this.
pub const BLOCK_CANDIDATES: usize = 4;

/// Each thread reduces this many tiles before their rows join the echelon form, which is sequential.
pub const TILES_PER_ROUND: usize = 8;

// What sweeps cost, in entries of the sparse method

/// A vector is taken to be AVX2's on any processor, so that the choice of method is the same on all.
pub const BYTES_IN_A_VECTOR: usize = 32;

/// So many products of a coefficient with a vector of lanes cost one entry.
pub const PRODUCTS_PER_ENTRY: usize = 3;

/// For each position of a group and each vector of lanes, to fetch and store the sums.
pub const COST_OF_ADDING: usize = 2;

/// For each column, to set a sweep up.
pub const COST_OF_A_COLUMN: usize = 40;

/// For each column and each vector of lanes, to reduce the sums.
pub const COST_OF_SETTLING: usize = 15;

// Lifting, products and threads

/// Unlucky primes are so rare that this many failures in a row put the blame on the first prime.
pub const MOST_UNLUCKY_BATCHES: usize = 3;

/// A batch of primes that takes so many steps, some tens of milliseconds, keeps several threads busy on its own.
pub const STEPS_OF_A_LONG_BATCH: usize = 2_000_000;

/// Long batches run one at a time at first, and one more at once each time that so many have finished.
/// Shown by katsura10 over Q on two threads: 1.2 with a batch for each thread from the start.
pub const BATCHES_DONE_PER_SPARE_BATCH: usize = 4;

/// So many finished rows are brought to lowest terms together, on threads. More would hold both forms of too many.
pub const ROWS_LIFTED_AT_ONCE: usize = 64;

/// So many fractions over one denominator share one long gcd.
pub const FRACTIONS_PER_GCD: usize = 128;

/// From so many numerators on, their product is quicker in lanes, which must then be multiplied together.
pub const FEWEST_FACTORS_IN_LANES: usize = 8;

/// Threads spell so many polynomials of a basis side by side. More would hold too much text.
pub const LINES_IN_A_PAGE: usize = 16;

/// A product of up to this many pairs of terms is not worth packing its monomials.
pub const MOST_TERM_BY_TERM: usize = 24;

/// From this many monomials on, packing them into integers pays for a sort.
pub const FEWEST_PACKED_TO_SORT: usize = 24;

/// A job of fewer steps takes less time than waking a thread does.
pub const STEPS_WORTH_A_THREAD: usize = 20_000;
