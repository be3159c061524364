interpreter = import('python').find_installation(pure: false)
python_package = [interpreter.extension_module('_wed', files('../binding.c', '../module.c', '../pair.c', '../search.c', '../table.c'),
  dependencies: [library_inside_dep, interpreter.dependency(include_type: 'system')],
  c_args: '-Wno-pedantic', install: true, subdir: 'wed')]
foreach name : ['__init__.py', '_wed.pyi', 'backend.py', 'compare.py', 'costs.py', 'pair.py', 'py.typed', 'sites.py']
  interpreter.install_sources(name, subdir: 'wed')
  # So that the tests can import it from the build folder.
  configure_file(input: name, output: name, copy: true)
endforeach
