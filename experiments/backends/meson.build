# Finds the peers. One that is missing, or that our adapter does not compile against, is left out.

peers = {}
foreach name, package : {'edlib': 'edlib-1', 'parasail': 'parasail-1'}
  found = dependency(package, required: get_option('peers'), include_type: 'system')
  peers += {name: {'dependency': found, 'version': found.version()}}
endforeach

# WFA2-lib names its version nowhere but in a pkg-config file, which Debian's 2.3.3 lacks.
wfa2 = dependency('libwfa2', required: false, include_type: 'system')
wfa2_version = wfa2.version()
wfa2_folders = ['/usr/local/include', '/usr/include']
if wfa2.found()
  wfa2_folders = [wfa2.get_variable(pkgconfig: 'includedir', default_value: '/usr/include')]
else
  wfa2 = cc.find_library('wfa2', has_headers: 'wfa2lib/utils/commons.h', required: get_option('peers'))
  dpkg_query = find_program('dpkg-query', required: false)
  if dpkg_query.found() and not fs.is_dir('/usr/local/include/wfa2lib')
    packaged = run_command(dpkg_query, '-W', '-f=${source:Upstream-Version}', 'libwfa2-dev', check: false)
    wfa2_version = packaged.returncode() == 0 ? packaged.stdout() : wfa2_version
  endif
endif
if wfa2.found()
  wfa2_includes = []
  foreach folder : wfa2_folders
    wfa2_includes += '-isystem' + folder / 'wfa2lib'
  endforeach
  wfa2 = declare_dependency(dependencies: wfa2, compile_args: wfa2_includes)
endif
peers += {'wfa2': {'dependency': wfa2, 'version': wfa2_version}}

foreach name, peer : peers
  flag = '-DHAVE_' + name.to_upper()
  present = peer['dependency'].found() and not get_option('peers').disabled()
  usable = present and cc.compiles(files(name + '.c'), name: 'the adapter for ' + name,
    args: [flag, '-D_GNU_SOURCE', '-Werror=implicit-function-declaration'],
    include_directories: [root_include, library_include], dependencies: peer['dependency'])
  if usable
    program_needs += declare_dependency(dependencies: peer['dependency'], compile_args: flag)
  elif present
    assert(not get_option('peers').enabled(), 'this version of @0@ is not supported'.format(name))
    warning('leaving out @0@: its version, @1@, is not supported'.format(name, peer['version']))
  endif
  settings.set_quoted('WED_@0@_VERSION'.format(name.to_upper()), usable ? peer['version'] : '')
endforeach
