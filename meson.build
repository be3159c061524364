project('wedbench', 'c',
  version: '0.1.0',
  meson_version: '>=0.61',
  default_options: ['c_std=c17', 'cpp_std=c++17', 'warning_level=3', 'optimization=2', 'debug=true'])

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  cc.get_supported_arguments('-Wshadow', '-Wconversion', '-Wstrict-prototypes', '-Wno-format-truncation',
    '-Wno-format-zero-length'),
  # Our integer constants are enumerators.
  cc.get_supported_arguments('-Wno-enum-float-conversion'),
  language: 'c')
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

fs = import('fs')
subdir('algo')

program_wanted = get_option('program').enabled() or (get_option('program').auto() and not meson.is_subproject())
if program_wanted
  add_languages('cpp', native: false)
  root_include = include_directories('.')
  docs_folder = get_option('datadir') / 'doc' / 'wedbench'
  subdir('gen/support')
  subdir('gen')
  subdir('experiments')
  # Here, so that it lands at the top of the build folder.
  wedbench = executable('wedbench', 'experiments/main.c', dependencies: program_dep, install: true,
    install_rpath: program_rpath)
  if meson.can_run_host_binaries()
    custom_target('manual', output: 'wedbench.1', command: [wedbench, 'manual'], capture: true,
      install: true, install_dir: get_option('mandir') / 'man1')
    custom_target('completion', output: 'wedbench.bash', command: [wedbench, 'completion'], capture: true,
      install: true, install_dir: get_option('datadir') / 'bash-completion' / 'completions')
  endif
  install_subdir('plots', install_dir: get_option('datadir') / 'wedbench')
  install_data('README.md', install_dir: docs_folder)
  install_subdir('docs', install_dir: docs_folder)
  # What the manual links to, where its links expect it.
  foreach run : ['reference', 'traces']
    install_subdir('results' / run, install_dir: docs_folder / 'results', exclude_directories: 'figures/data',
      exclude_files: 'report.html')
  endforeach
  install_subdir('plots', install_dir: docs_folder)
  install_subdir('experiments/specs', install_dir: docs_folder / 'experiments')
  foreach file : ['algo/wed.h', 'algo/wed_backend.h', 'experiments/plugin/full_dp.c', 'experiments/setup.sh',
                  'gen/family/batch.h', 'gen/family/compact.h']
    install_data(file, install_dir: docs_folder / fs.parent(file))
  endforeach
  cmocka = dependency('cmocka', required: get_option('tests'))
  if cmocka.found() and fs.is_file('ctest/meson.build')
    subdir('ctest')
  endif
endif
