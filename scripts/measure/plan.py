"""What the benchmark measures: every limit, technique and list of instances.

An instance is a pattern under the reference folder, such as "paper/*", a file of the project's "instances/", or the
words of a `meetpass generate`.
"""

EXACT = ["paper/*", "corridor/*"]
EXACT_TIGHT = ["tight/*"]
# The three examples of the paper, on which the interval search has a figure of its own.
EXACT_EXAMPLES = ["paper/badrud-ardakan-*"]
EXACT_PEER_SECONDS = 240
EXACT_OWN_SECONDS = 60
# Against another build.
PROOF_SEEDS = 5

FORMULATIONS = ["paper/badrud-ardakan-*"]
FORMULATION_SECONDS = 20

SINTEF = ["sintef/*"]
SINTEF_OPEN = ["sintef/track-a11", "sintef/station-a11"]
SINTEF_SECONDS = 120

RAILWAY_CASES = ["railway/*"]
JUNCTIONS = ["junction/*"]
LOSSES = ["losses/*"]
RAILWAY_SECONDS = 60
RAILWAY_SEEDS = 3
# It is given time lost in stopping, and an arrival gap.
RAILWAY_LINE = ["line/line-036-01"]
NETWORKS = [f"generate network --stations 300 --trains 1000 --seed {seed}" for seed in range(1, 6)]
NETWORK_SECONDS = 10

# Each corridor grows until its proof on one thread takes over the least time. This goes on until there are enough.
THREADS_TRAINS = [round(24 * 1.1**step) for step in range(40)]
THREADS_PROOFS = 6
THREADS_MOST_CORRIDORS = 100
THREADS_SEEDS = 3
THREADS_LEAST_SECONDS = 5
THREADS_SECONDS = 30

# The names that `solve --without` accepts.
TECHNIQUES = [
    "suffix-bounds",
    "lookahead",
    "symmetry",
    "additive-bound",
    "root-resources",
    "lazy-resources",
    "local-search",
    "merging",
    "crossings",
    "ceilings",
]
ABLATION = {
    "Reference": ["paper/badrud-ardakan-2", "paper/slow-freight-2", "corridor/corridor-02", "corridor/corridor-18"],
    "Other shapes": [
        "generate corridor --stations 10 --trains 12 --seed 101",
        "generate corridor --window 10 --seed 102",
        "generate corridor --window 90 --trains 12 --seed 103",
        "generate corridor --seconds --trains 14 --seed 104",
        "generate corridor --shared-tracks 100 --trains 14 --seed 105",
    ],
    "Dispatching": ["generate dispatch --seed 106", "generate dispatch --seed 107"],
    "Bottleneck": ["instances/bottleneck"],
}
ABLATION_SECONDS = 5

LINE = ["line/*"]
LINE_PLOT = "line-036-01"
LINE_CORRIDORS = ["corridor/*"]
LINE_SECONDS = 60
LINE_QUICK_SECONDS = 1
LINE_SEEDS = 3

WEEK = "line/line-252-01"
WEEK_QUICK_SECONDS = 10
WEEK_RELEASE_SECONDS = 280
WEEK_RELEASE_SEEDS = 1

# Each with its time limit.
SCALING = {
    "1 day": ("generate line --days 1 --seed 1", 2),
    "7 days": ("generate line --days 7 --seed 1", 5),
    "31 days": ("generate line --days 31 --seed 1", 15),
    "1 day, 400 stations": ("generate line --stations 400 --seed 1", 15),
}

CHECK = ["tight/*"]
CHECK_BRINKS = [
    f"generate corridor --trains {trains} --window {window} --seed {seed} --brink {side} --tighten headways"
    for trains, window in ((16, 60), (20, 90))
    for seed in range(1, 4)
    for side in ("feasible", "infeasible")
]
CHECK_SECONDS = 20

# Rows of the table, each with its families and its time limit. A family is a problem's name without its number.
DISPLIB = [
    (["smi_*", "nor1_critical", "nor2", "nor3"], 60),
    (["nor1_full", "nor4_*", "nor5_*"], 120),
    (["swi"], 120),
    (["wab_*"], 120),
]
DISPLIB_THREADS = 2

# With --against. Instances that have no known optimum are left out of the proofs.
AGAINST_PROOFS = ["paper/*", "corridor/*", "sintef/*"]
AGAINST_LINE_SECONDS = 20
