"""The tuned numbers of the strategy. Effort and budgets are in steps."""

from typing import NamedTuple


class EffortSettings(NamedTuple):
    """How a job's effort is divided among the methods. Beams have a share of 1."""

    first_beam_steps: int = 100_000  # only beams run until then, since they settle easy problems
    # An attempt is expected to take this many steps for each pair of tasks, as preprocessing does.
    # So on a large instance, a method with a small share waits until that share covers an attempt.
    attempt_steps_per_pair: int = 2
    # The large neighbourhood search has the beams' share at this many stations. It grows by the
    # square up to the most, since one beam seldom gets all parts of a long line right.
    even_neighbourhood_stations: int = 30
    most_neighbourhood_share: float = 20
    breakout_share: float = 1  # over that share, since it starts from that search's lines
    # Guided local search needs long runs, but then finds the best lines. So once a job has had
    # these steps for each pair of tasks, it takes this part of the other heuristics' shares.
    guided_after_steps_per_pair: int = 1200
    guided_share: float = 0.75
    # With more tasks to a station, both fall with their cube, since windows then do better.
    annealing_tasks_per_station: int = 4
    # The share of its parent's effort that a child job starts with. More keep its attempts large,
    # and fewer give it more turns before the older jobs.
    inherited_share: float = 0.75
    # A job keeps its decision problem after this many steps for each task. Keeping it sooner would
    # save preprocessing, and take memory where there are many jobs.
    keep_after_steps_per_task: int = 10_000
    # After this many, it begins to estimate the entropy, with at most this share of its steps.
    entropy_after_steps_per_task: int = 20_000
    estimator_share: float = 0.15
    entropy_share: float = 2  # that beams then gain, over the shares of all that only find lines
    ends_steps: int = 50_000  # with which each decision problem then learns each end's capacity
    # A job's priority is 1, plus this for each station by which it lags behind its neighbours.
    priority_per_station: float = 2
    # The points with the fewest stations are the hardest, and can all lag together unnoticed. So
    # the first has this in place of 1. It falls to 1 along the front's points over the divisor.
    first_point_priority: float = 3
    first_points_divisor: int = 5
    most_priority: float = 6  # which is also that of a job for fewer stations than any line has
    memory_share: float = 0.6  # for the search's tables; Python and the libraries need the rest
    scheduling_steps: int = 50  # charged for each job and each line, when the next job is chosen


class SharingSettings(NamedTuple):
    """How the two engines share the effort."""

    # On a line with rules that the compiled engine knows, CP-SAT gets a share of that one's effort.
    # It proves small lines with many conflicts, and on a large one its windows seldom gain.
    small_tasks: int = 100
    small_share: float = 0.2
    large_share: float = 0.05
    # Beside the engine of a family of schedules, it gets at least this share on a tiny line, which
    # it proves at once, and for as long as there is no line at all.
    needed_share: float = 1.0
    tiny_tasks: int = 12
    # It begins when its share has paid for importing OR-Tools. Most problems are settled by then.
    loading_steps: int = 3 * 10**7
    # Where the compiled engine lacks a feature, it gets this share of CP-SAT's effort. It begins
    # with some steps, which mostly give a first line and a good bound.
    relaxation_share: float = 0.3
    head_start: int = 3 * 10**6
    # CP-SAT's share beside a family's engine that knows neither machines nor margins.
    unkept_share: float = 3
    # Under rules, the search of a straight line gets these shares of a U-line's effort and memory.
    # Its heads, tails and merged tasks find some lines sooner.
    straight_share: float = 0.4
    straight_memory: float = 0.2


class LaneSettings(NamedTuple):
    """How attempts run side by side. None of this may depend on the number of threads."""

    after_steps: int = 3 * 10**6  # until then there is one lane, so easy problems start no thread
    # There is a lane for each job and some spare ones. More lanes can keep more threads busy, but
    # an attempt then knows less of what those before it have found.
    spare: int = 3
    most: int = 8
    # A turn takes the run's steps so far over the divisor, up to the longest. Longer turns spend
    # less on handing work to threads, and overrun a time budget by more.
    turn_divisor: int = 20
    longest_turn: int = 200_000
    # A thread that has nothing more urgent does up to so many of a lane's turns before they come.
    # More keep the threads busy beside short attempts, and waste more on work that is given up.
    most_turns_ahead: int = 40
    # A thread does so many steps before it looks for more urgent work, which takes a lock.
    least_steps_at_once: int = 80_000
    # This share of the memory goes to the searches that want more than their lane's own.
    shared_memory: float = 0.8
    most_of_free_memory: float = 0.8  # for one search; the rest is for those that start after it
    bytes_per_step: int = 6  # that a search wants; an exhaustive one on 1,000 tasks can use them


class PackingSettings(NamedTuple):
    """When column generation runs. It gives the strongest bound, and takes the longest."""

    after_steps: int = 10**7  # on the job, so that easy jobs never pay for it
    after_steps_per_pair: int = 20  # of tasks, if that is more, since a large programme is slow
    # With more, it seldom improves on the totals of time and area. The bound on waste still may.
    most_tasks_per_station: int = 5
    # A weighting over convex loads that shows less than this share of the stations was cut short.
    least_sparse_strength: float = 0.85
    share: float = 0.15  # of the whole run's steps
    weak_results_to_halve: int = 3  # so many weak bounds in a row halve that share


class BudgetSettings(NamedTuple):
    """The steps of one attempt, which grow with those that its method has spent on the job.

    Large attempts can succeed where small ones cannot. Small ones try more weights and directions,
    and waste less where they fail.
    """

    wide_beam_chance: float = 0.04
    refined_wide_chance: float = 0.2  # with a refined entropy, since the weights then matter less
    wide_beam_share: tuple[float, float] = (0.04, 0.2)  # of the steps spent
    narrow_beam_factor: tuple[float, float] = (60, 600)  # times the square root of the steps spent
    beam_steps_per_station: int = 1000  # added to either
    # Any beam gets at least the steps spent over this divisor, up to the cap.
    least_beam_divisor: int = 6
    least_beam_cap: int = 10**6

    # A feature's engine gets a base, plus the steps spent over a divisor.
    engine_base: int = 50_000
    engine_divisor: int = 2

    # So does a run of the annealing. Guided local search gains more from a new start than from a
    # long run, so its length is log-uniform between the base and that sum.
    breakout_steps_per_task: int = 8000
    guided_steps_per_pair: int = 1500  # of tasks
    annealing_divisor: int = 2
    annealing_attempts: int = 8  # in which a run is made
    least_annealing_attempt: int = 300_000  # shorter ones spend much of their time in Python
    longer_start_chance: float = 0.25  # that breakout starts from the front's next longer line


class NeighbourhoodSettings(NamedTuple):
    """The large neighbourhood search. Restarts explore, and windows refine."""

    restart_share: float = 0.5  # the steps of a job's restarts, over those of its windows
    attempt_steps_per_station: int = 10_000  # for the windows of one attempt,
    attempt_divisor: int = 30  # or the job's steps over this, if that is more
    bookkeeping_steps: int = 5000  # charged for each restart and each window
    # A beam's steps for each station are log-uniform. The top of the range is at least the growth
    # times the square root of the job's steps for each station.
    restart_steps_per_station: tuple[int, int] = (4000, 10_000)
    window_steps_per_station: tuple[int, int] = (2500, 30_000)
    restart_growth: int = 100
    window_growth: int = 25

    # A compaction has stalled, and gives way to any other, when its steps exceed the sum of these.
    patience: int = 3  # times those that it had taken at its last improvement
    patience_per_station: int = 50_000
    patience_share: float = 0.05  # of the job's steps

    # Windows are solved for a repair this often, if its line has at most the sum of these many
    # overloaded stations. With more, a restart is nearer to the target.
    repair_chance: float = 0.7
    stalled_repair_chance: float = 0.25  # once it has had these steps for each station, in vain:
    repair_patience: int = 1_000_000
    most_overloaded: int = 3
    overloaded_share: float = 0.1  # of the stations

    # A target is mostly the estimate of the front, less up to `daring` stations' worth.
    # Its distance from the local upper bound is divided by 1 + `caution` for each earlier restart.
    estimate_chance: float = 0.75
    daring: float = 0.3
    caution: float = 0.5

    # A restart's weights mutate the winner of a tournament among the nearest of the latest trials.
    trials: int = 300
    near_trials: int = 20  # fewer follow the changes along a front, and more average out luck
    tournament: int = 10
    first_trials: int = 6  # these have wholly new weights,
    exploration: float = 0.1  # and so has this share of the others
    # A window's weights mutate its line's. Or else they mutate one of the latest that improved a
    # window, or are new, which counts as `fresh_entries` more of those.
    own_weights_chance: float = 0.6
    elite: int = 8
    fresh_entries: int = 3


class TighteningSettings(NamedTuple):
    """When an attempt takes tighter limits than its job's local upper bound.

    Success then gains more than one unit, but failure says nothing about the bound itself.
    """

    chance: float = 0.4  # for a proof, for the number of stations, and where the gap is wide
    # Otherwise a beam's chance starts high, while lines are easy to find. It falls by
    # 1 / `beam_failures` for each failed beam.
    first_beam_chance: float = 0.7
    beam_failures: int = 60
    least_beam_chance: float = 0.15
    refined_beam_chance: float = 0.08  # in their place, once the job's entropy is refined
    widest_ratio: int = 2  # tighter limits are at most this multiple of the lower bound
    uniform_chance: float = 0.5  # of a uniform distance; a log-uniform one is mostly short
    # After a beam finds a line, its weights are tried on tighter limits until they have failed
    # this often. The decrement grows by this factor with each success.
    failures: int = 2
    growth: int = 2


EFFORT = EffortSettings()
SHARING = SharingSettings()
LANES = LaneSettings()
PACKING = PackingSettings()
BUDGETS = BudgetSettings()
NEIGHBOURHOOD = NeighbourhoodSettings()
TIGHTENING = TighteningSettings()
