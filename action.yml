name: trpi
description: Runs a command, and turns its output into a job summary, annotations and JUnit XML

inputs:
  run:
    description: The command, as a bash script. Its exit code is the step's
    required: true
  working-directory:
    description: Where to run it, from the workspace
    default: .
  junit:
    description: Where to write JUnit XML, from the workspace. Empty for none
    default: trpi-junit.xml
  options:
    description: Further flags of `trpi run`, one a line with its value and no quotes, such as --check
    default: ""

outputs:
  verdict:
    description: pass, fail or incomplete
    value: ${{ steps.run.outputs.verdict }}
  report:
    description: The path of the JSON report
    value: ${{ steps.run.outputs.report }}

runs:
  using: composite
  steps:
    - name: Build trpi
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        if [ ! -f dist/cli.cache ]; then
          node scripts/install.js
          node scripts/build.js --no-types
        fi
    - id: run
      name: Run the command
      shell: bash
      env:
        TRPI_RUN: ${{ inputs.run }}
        TRPI_WORKING_DIRECTORY: ${{ inputs.working-directory }}
        TRPI_JUNIT: ${{ inputs.junit }}
        TRPI_OPTIONS: ${{ inputs.options }}
      run: exec node "$GITHUB_ACTION_PATH/scripts/action.js"
