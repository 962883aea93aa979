name: Cookweight size check
description: Holds an Unreal project to its size budgets, with no engine and no cook, and posts the summary.
branding:
  icon: package
  color: orange

inputs:
  project:
    description: A .uproject, or its folder.
    default: .
  arguments:
    description: More arguments for `cookweight check`, one on each line.
    default: ""
  program:
    description: The command line to run. Without it, the action downloads the release whose tag it is used at.
    default: ""
  baseline:
    description: With true, a push saves its sizes in the cache, and a pull request is compared with those of its base.
    default: "true"
  comment:
    description: With true, a pull request gets the summary as a comment. That needs the permission to write pull requests.
    default: "true"
  name:
    description: Tells apart the baselines and comments of several checks in one repository. Letters, digits and hyphens.
    default: size
  token:
    description: For the download and the comment.
    default: ${{ github.token }}

outputs:
  exit-code:
    description: That of `cookweight check`. 0 is within budget, 3 over budget, and 4 an incomplete scan.
    value: ${{ steps.check.outputs.exit-code }}
  markdown:
    description: The file that holds the summary.
    value: ${{ steps.check.outputs.markdown }}
  junit:
    description: The file that holds the result as JUnit XML, if the check could run.
    value: ${{ steps.check.outputs.junit }}

runs:
  using: composite
  steps:
    - id: download
      if: inputs.program == ''
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action/download.sh"
      env:
        GH_TOKEN: ${{ inputs.token }}
        RELEASE_REPOSITORY: ${{ github.action_repository }}
        RELEASE_TAG: ${{ github.action_ref }}
    - if: inputs.baseline == 'true' && github.event_name == 'pull_request'
      uses: actions/cache/restore@v4
      with:
        path: .cookweight/${{ inputs.name }}/baseline.json
        key: cookweight/${{ inputs.name }}/${{ github.event.pull_request.base.sha }}
        restore-keys: cookweight/${{ inputs.name }}/
    - id: check
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action/check.sh"
      env:
        GH_TOKEN: ${{ inputs.token }}
        INPUT_ARGUMENTS: ${{ inputs.arguments }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_COMMENT: ${{ inputs.comment }}
        INPUT_NAME: ${{ inputs.name }}
        INPUT_PROGRAM: ${{ inputs.program || steps.download.outputs.program }}
        INPUT_PROJECT: ${{ inputs.project }}
        PULL_REQUEST: ${{ github.event.pull_request.number }}
    # Also after a breach, so that growth which has been merged becomes the new standard.
    - if: always() && steps.check.outputs.saved-baseline != ''
      uses: actions/cache/save@v4
      with:
        path: .cookweight/${{ inputs.name }}/baseline.json
        key: cookweight/${{ inputs.name }}/${{ github.sha }}
