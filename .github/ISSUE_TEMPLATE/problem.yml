name: Something is wrong
description: A wrong figure, an error, or a plugin that does not build or work.
body:
  - type: textarea
    id: what
    attributes:
      label: What did you do, and what happened?
      description: >-
        Give the command or the menu entry, all that it printed, and what you expected. For a wrong size, give the true
        one and where it comes from. Leave out AES keys, and any asset that you may not publish.
    validations:
      required: true
  - type: dropdown
    id: part
    attributes:
      label: Which part?
      options: [The command line, The C++ plugin, The Python plugin, The GitHub Action, The C or Rust library]
    validations:
      required: true
  - type: input
    id: versions
    attributes:
      label: Versions
      description: Of Cookweight (`cookweight --version`), of Unreal, and of your system.
    validations:
      required: true
  - type: textarea
    id: verify-engine
    attributes:
      label: For the C++ plugin, the result of verify-engine
      description: >-
        Neither plugin has been run in Unreal by this project, so this helps even if it passes. In a checkout, run
        `cargo xtask verify-engine ENGINE`, where ENGINE is the folder that Unreal is installed in. Paste its first error
        and its last lines. For the Python plugin, paste the Output Log's lines from LogPython instead.
      render: text
