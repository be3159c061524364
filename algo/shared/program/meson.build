# Not part of libwed: these may print and exit.
program_helpers = static_library('program_shared', 'notes.c', 'statistics.c', 'support.c',
  dependencies: library_inside_dep)
shared_dep = declare_dependency(link_with: program_helpers, dependencies: library_inside_dep)
