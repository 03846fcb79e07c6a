install(PROGRAMS scripts/study-parallel scripts/study-slurm DESTINATION share/meetpass)
