# Vectors pass only between functions that are inlined, so the note on their calling convention does not apply.
target_compile_options(meetpass_cp PRIVATE -Wno-psabi)
