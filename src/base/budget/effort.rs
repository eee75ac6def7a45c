//! The partial budgets: what one method may spend before another gets its turn.
//!
//! None of these can change a verdict. Each has a floor, within which any input is cheap, and most
//! grow with the input, so that the attempt stays linear.

/// `floor + per_item × items`, in 64 bits on every machine.
fn linear(floor: u64, per_item: u64, items: usize) -> u64 {
    floor.saturating_add(per_item.saturating_mul(items as u64))
}

/// States and steps for walking backward by whole subsets. A word list needs at most one state for
/// each letter, and its DFA shares letters, so this allows many for each move.
pub(crate) fn backward_walk(moves: usize) -> (u64, u64) {
    (linear(1 << 16, 16, moves), linear(1 << 20, 128, moves))
}

/// Below this number of states the backward walk is as quick as a trial of each state, and its witness
/// is a shortest one.
pub(crate) const STATES_WORTH_A_SUFFIX_TRIAL: usize = 1 << 16;

/// If every word of an infinite language is this long, a suffix is first sought forward. The backward walk
/// takes a round for each letter, and on a counted repeat each round has more states than the last.
pub(crate) const LENGTH_WORTH_A_FORWARD_SEARCH: usize = 512;

/// Steps for running the start beside each state. In a natural list few runs go far.
pub(crate) fn suffix_trial(moves: usize) -> u64 {
    linear(0, 32, moves)
}

/// The state limit of the first search for an ambiguity, which allows 8 pairs per state. A natural list
/// reaches about as many pairs as it has moves; more point to a word that overlaps itself.
pub(crate) fn first_code_search(moves: usize) -> u64 {
    linear(1 << 18, 1, moves / 4)
}

/// States for a first search for a word to add, which mostly ends within one pass.
pub(crate) fn first_gap_search(moves: usize) -> u64 {
    linear(1 << 12, 1, moves)
}

/// Steps for the Kraft sum by layers, which is quadratic when states lie at many depths.
pub(crate) fn kraft_by_layers(moves: usize) -> u64 {
    linear(1 << 20, 256, moves)
}

/// States and steps for a mirror image on which a Kraft sum is easier, as it has half the states.
pub(crate) fn mirror_for_summing(states: usize, moves: usize) -> (u64, u64) {
    (states as u64 / 2, linear(1 << 16, 256, moves))
}

/// Steps for each exact figure of an infinite language in the report of `measure`. Their cost is cubic,
/// so more steps would reach few more languages, and would hold back the figures that are known.
pub(crate) fn exact_figure(steps: u64) -> u64 {
    steps / 8
}

/// Rounds of the power method before the growth is sought by bisection. A random DFA needs about 100.
pub(crate) const ROUNDS_BEFORE_BISECTION: u64 = 300;

/// Steps for planning the elimination that the bisection repeats. They suffice if it stays sparse.
pub(crate) fn elimination_for_growth(moves: usize) -> u64 {
    linear(1 << 23, 256, moves)
}

/// Steps for a figure in a text report that only describes the language, such as its Kraft sum.
pub(crate) fn description(moves: usize) -> u64 {
    linear(1 << 25, 512, moves)
}

/// The most words, over letter groups, of a finite code with a cut that is peeled as a whole. A
/// larger one is a product of wide sets, and its overlaps are far smaller than it is.
pub(crate) fn words_worth_peeling(moves: usize) -> u64 {
    linear(1 << 14, 16, moves)
}

/// Steps for listing the factorizations of a finite code whose verdict is known, unless a long list was
/// asked for: about a tenth of a second, and some passes.
pub(crate) fn peeling_unasked(moves: usize) -> u64 {
    linear(1 << 25, 1024, moves)
}

/// States for dividing the mirror images, which are either small or exponential.
pub(crate) fn mirror_division(moves: usize) -> u64 {
    linear(1 << 12, 16, moves)
}

/// States for dividing the mirror images before the least words are divided one by one: about a millisecond.
pub(crate) const STATES_BEFORE_LONG_DIVISION: u64 = 1 << 12;

/// Steps for dividing the least words one by one: some thousands of words.
pub(crate) const LONG_DIVISION: u64 = 1 << 20;

/// Steps for a mirror image that only lengthens the list of factorizations.
pub(crate) fn mirror_for_listing(moves: usize) -> u64 {
    linear(1 << 24, 1024, moves)
}

/// States for trying the largest set of states first. If it works, Y is about as small as Z.
pub(crate) fn largest_state_set(states: usize) -> u64 {
    linear(1 << 10, 4, states)
}

/// Steps of each search's first turn at a code without a cut: a millisecond, plus some passes over the DFA.
pub(crate) fn first_factor_turn(moves: usize) -> u64 {
    linear(1 << 18, 64, moves)
}

/// The shortest turn before which the tails are folded. It is the third, so that the many codes that
/// the first two rounds settle pay nothing.
pub(crate) fn first_folding_turn(first_turn: u64) -> u64 {
    first_turn.saturating_mul(TURN_GROWTH * TURN_GROWTH)
}

/// The most loops, one after another, in a tail that is folded. Each costs a search on either side.
pub(crate) const LOOPS_IN_FOLDED_TAIL: usize = 2;

/// Steps of each search's first turn in `decompose`. The regex printer calls that on many small
/// languages, so the floor is low.
pub(crate) fn first_decompose_turn(moves: usize) -> u64 {
    linear(1 << 14, 256, moves)
}

/// Steps of the first turn at building a DFA, before its NFA is searched: about a millisecond, and
/// enough for an NFA that is a DFA already.
pub(crate) fn first_dfa_turn(moves: usize) -> u64 {
    linear(1 << 18, 64, moves)
}

/// Steps for settling one pair of a list of patterns, so that a hard pair leaves steps for the rest.
pub(crate) fn one_pair_of_patterns(steps: u64) -> u64 {
    steps / 8
}

/// Each turn is this many times the last, so the turns that fail cost a third of the one that wins.
pub(crate) const TURN_GROWTH: u64 = 4;

/// The longest turn in `decompose`. The sets of states alone can prove a prime, so they get the rest.
pub(crate) fn last_decompose_turn(steps: u64) -> u64 {
    steps / 8
}

/// The branches to guess from, at each length and split. Later ones are seldom right.
pub(crate) fn branches_in_turn(turn: u64) -> u32 {
    2 + turn.max(1).ilog2() / 4
}

/// The branches of an overlap to guess from. Where its words commute, as in a*, the right one may
/// come after one for each word.
pub(crate) fn overlap_branches(words: usize) -> usize {
    8 + words.min(1000)
}

/// States for the square of an infinite overlap, which may show that it has no factors to guess.
pub(crate) fn square_of_overlap(states: usize) -> u64 {
    linear(1 << 8, 8, states)
}

/// Steps for showing that a list is complete, which nobody has asked for: a few milliseconds.
pub(crate) fn completeness(moves: usize) -> u64 {
    linear(1 << 20, 256, moves)
}

/// Steps for guessing further factorizations from infinite overlaps, which has no natural end.
pub(crate) fn more_factorizations(moves: usize) -> u64 {
    linear(1 << 23, 4096, moves)
}

/// The words that are tried for pumping a factor if nobody has asked for more factorizations.
pub(crate) const PUMPING_WORDS_UNASKED: usize = 2;

/// The words that are tried for pumping a factor, and the most powers of one that are listed.
pub(crate) const PUMPING_WORDS: usize = 16;
pub(crate) const MOST_PUMPED: usize = 100;

/// States and steps for dividing by one guess. A wrong one can blow up, and must leave steps for
/// the next.
pub(crate) fn division_in_turn(turn: u64) -> (u64, u64) {
    (turn / 256, turn / 64)
}

/// States and steps for all the guesses at an overlap from its words up to one length. Longer words are
/// cheap to peel and leave fewer wrong guesses, so no length may hold up the next.
pub(crate) fn divisions_at_one_length(turn: u64) -> (u64, u64) {
    (turn / 256, turn / 8)
}

/// The least words on each side that are tried as anchors. One good anchor is enough, and each
/// costs the square of its length.
pub(crate) const WORDS_TO_ANCHOR: usize = 16;
pub(crate) const LONGEST_ANCHOR: usize = 256;

/// The most words of a sample that is worth folding, beside the other factor's. Either factor
/// gives the other, so the smaller sample is enough.
pub(crate) fn sample_worth_folding(smaller_sample: usize) -> usize {
    200 + 4 * smaller_sample
}

/// States and steps for the mirror image as a source of a regex. It is no help once it is twice
/// the size, or too large to eliminate.
pub(crate) fn mirror_for_printing(states: usize, moves: usize) -> (u64, u64) {
    (linear(8, 2, states.min(5000)), linear(1 << 16, 64, moves))
}

/// Steps for splitting a language to shorten its regex: about a millisecond.
pub(crate) const PRODUCT_FOR_PRINTING: u64 = 1 << 19;

/// The largest monoid that `factor` lists unasked: under a millisecond.
pub(crate) const CLASSES_UNASKED: u64 = 2000;

/// Steps that each stage of pruning may take after it was told to stop: a fraction of a second.
pub(crate) const PRUNING_GRACE: u64 = 1 << 24;

/// The passes over its formula that each method of pruning gets in the first round. Small parts are
/// solved in that round.
pub(crate) const FIRST_PASSES: u64 = 32;

/// What the methods of one round of pruning take together, for each pass that they are given.
pub(crate) const PASSES_PER_ROUND: u64 = 4;

/// The most steps of the relaxation in one round. It has mostly settled by then, and goes on in the
/// next.
pub(crate) const MOST_RELAXING: u64 = 256;

/// Cores raise no bound until nearly all are found, so they are sought only if half the steps might do.
pub(crate) fn affords_cores(least_steps: u64, steps: u64) -> bool {
    least_steps <= steps / 2
}

/// Pruning branches only while its answer is within `WIDEST_GAP` words of its lower bound, or deletes
/// at most `FEW_DELETIONS` words.
pub(crate) const WIDEST_GAP: usize = 12;
pub(crate) const FEW_DELETIONS: usize = 48;

/// Comparing a letter or four of two words takes about this share of an ordinary step.
pub(crate) const CHEAP_STEPS_PER_STEP: u64 = 4;

/// A DFA of more states takes longer to minimize than its small NFA takes to rule that out.
pub(crate) const STATES_WORTH_A_LOOK_AT_THE_NFA: usize = 1 << 9;

/// States for each question of a command, once one has run out: an eighth of the default, and
/// whatever a linear method needs.
pub(crate) fn states_after_backoff(moves: usize) -> u64 {
    linear(500_000, 2, moves)
}

/// States for the search over pairs, before a list is tested word by word.
pub(crate) const STATES_BEFORE_A_DIRECT_TEST: u64 = 1 << 12;

/// States for the search for a shortest witness, where a longer one is at hand: a tenth of a second.
pub(crate) const STATES_FOR_A_SHORTER_WITNESS: u64 = 1 << 17;

/// The pairs of states among which a few witnesses are looked for first.
pub(crate) const PAIRS_FOR_FIRST_WITNESSES: usize = 1 << 12;

/// The least words whose products are tried for a second reading.
pub(crate) const WORDS_TO_MULTIPLY: usize = 16;

/// Steps for listing a monoid whose size is wanted: before counting is tried, and after it fell behind.
pub(crate) const TURNS_AT_LISTING: [u64; 2] = [1 << 14, 1 << 26];

/// Steps for counting a monoid in passing: a few tenths of a second.
pub(crate) const QUICK_COUNT: u64 = 1 << 25;

/// The elements that `r_classes` R-classes must hold for counting to be faster than listing. Finding an
/// R-class costs as much as listing eight elements. The first classes are not charged, since the classes
/// near the identity are the smallest.
pub(crate) fn worth_counting(r_classes: usize) -> u64 {
    linear(0, 8, r_classes.saturating_sub(1 << 13))
}

/// The state limit for the trie of a finite language, which allows 8 nodes per state. A far larger one shows
/// that the DFA is the better thing to search.
pub(crate) fn trie(moves: usize) -> u64 {
    linear(1 << 16, 4, moves)
}

/// The steps of each half of a search, since the halves are seldom equal.
pub(crate) fn half_of_a_search(steps: u64) -> u64 {
    steps - steps / 3
}

/// Steps for a join, given those for comparing all pairs. Two halves may take a third more.
pub(crate) fn join(all_pairs: u64) -> u64 {
    all_pairs / 4 + (1 << 16)
}

/// The close pairs of fewer words are found in about the time that a thread takes to start.
pub(crate) const WORDS_WORTH_A_THREAD: usize = 1000;

/// Steps for each further factor, once one could not be proved prime. So all of them together cost one more search.
pub(crate) fn after_an_open_factor(steps: u64) -> u64 {
    steps / 2
}

/// The lengths of the random messages that are tried as synchronizing words. Each costs its length times the states at worst.
pub(crate) fn random_messages(states: usize) -> impl Iterator<Item = usize> {
    [8usize, 64, 512, 4096]
        .into_iter()
        .filter(move |length| *length <= 64 || length.saturating_mul(states) < 1 << 25)
}

/// The most letters of a synchronizing pair that is cut down to what it needs.
pub(crate) const LONGEST_PAIR_TO_TRIM: usize = 1 << 11;

/// The short messages whose powers may show that the synchronization delay is infinite.
pub(crate) const MESSAGES_TO_REPEAT: usize = 8;

/// Steps for all those powers: about a hundredth of a second, and some passes.
pub(crate) fn powers_of_messages(moves: usize) -> u64 {
    linear(1 << 22, 64, moves)
}

/// Steps for proving a synchronizing pair shortest: by default a tenth of a second or two.
pub(crate) fn shortest_pair(steps: u64) -> u64 {
    steps / 8
}

/// The most words of a finite language whose hull is found word by word. More come from wide classes of letters.
pub(crate) fn words_for_a_hull(moves: usize) -> u64 {
    linear(1 << 12, 16, moves)
}

/// The shortest words of a language whose hull is tried as the hull of all: enough to meet each group of letters.
pub(crate) fn first_words_for_a_hull(groups: usize) -> usize {
    256 + 8 * groups
}

/// Steps for that hull, and for testing whether it spells every word: about a hundredth of a second, and some passes.
pub(crate) fn hull_of_first_words(moves: usize) -> u64 {
    linear(1 << 22, 64, moves)
}

/// The most rounds of quotients between two stars in a hull. A round may remove only one letter where a star removes all.
pub(crate) const QUOTIENTS_BEFORE_A_STAR: usize = 16;

/// The states of a subset that each further state is compared with, so that a large subset does not cost its square.
pub(crate) const STATES_TRIED_AS_COVERS: usize = 16;

/// Steps for the tower of a code that is already proved to be a composition.
pub(crate) fn rest_of_a_tower(steps: u64) -> u64 {
    steps / 8
}

/// The most words of a code for which `steps` steps might give a whole tower.
pub(crate) fn words_for_a_tower(steps: u64, moves: usize) -> u64 {
    words_for_a_hull(moves).max(steps / 2048)
}

/// The short words that are tried for a period before a monoid is listed: some milliseconds' worth, and the longest.
pub(crate) fn words_tried_as_periods(states: usize) -> usize {
    8 + (1 << 14) / (16 + states)
}
pub(crate) const LONGEST_TRIED_PERIOD: usize = 8;

/// The members that subsets must have had in excess before the construction starts again on bit sets: several whole sets.
pub(crate) fn members_before_bit_sets(states: usize) -> usize {
    states.saturating_mul(8)
}

/// The DFA of fewer words takes a few milliseconds, so it is built as they are read.
pub(crate) const WORDS_WORTH_DEFERRING: usize = 1 << 16;

/// Fewer words are joined in milliseconds by any method.
pub(crate) const WORDS_WORTH_PACKING: usize = 1 << 12;

/// The pairs that one sorting of packed words may leave to compare. More show that the words are much alike, and need the general join.
pub(crate) fn pairs_after_sorting(words: usize) -> u64 {
    linear(0, 256, words)
}

/// The rounds of matrix scaling for the flow that bounds a pruning. By then the weight of the entropy term has nearly stopped falling.
pub(crate) const FLOW_ROUNDS: usize = 120;

/// How many of the words with the most conflicts are deleted before that flow is computed, given the
/// number that the best answer so far deletes.
pub(crate) fn hubs(deleted: usize) -> usize {
    deleted / 64
}

/// On a huge graph of dangling suffixes, the solver gains nothing unless it gets through its first round.
pub(crate) fn affords_solving(edges: usize, steps: u64) -> bool {
    edges < 1 << 20 || linear(0, 256, edges) <= steps
}

/// A larger code has long words, whose clauses are many. They would only take steps from the other searches.
pub(crate) const STATES_FOR_CLAUSES: usize = 256;

/// Steps for the search for the shortest words that can be added to a code.
pub(crate) fn shortest_additions(steps: u64) -> u64 {
    steps / 16
}

/// Steps for finding a text with very many paths in a regex that is matched in linear time. It only
/// gives a warning.
pub(crate) fn search_for_many_paths(moves: usize) -> u64 {
    linear(1 << 13, 2, moves)
}
