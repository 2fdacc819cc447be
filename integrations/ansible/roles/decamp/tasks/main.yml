- name: Run decamp
  decamp:
    action: '{{ decamp_action }}'
    file: '{{ decamp_file }}'
    command: '{{ decamp_command }}'
    vars: '{{ decamp_vars }}'
    env: '{{ decamp_env }}'
    run: '{{ decamp_run }}'
    expect: '{{ decamp_expect }}'
    only: '{{ decamp_only }}'
    exclude: '{{ decamp_exclude }}'
    home: '{{ decamp_home }}'
    state_dir: '{{ decamp_state_dir }}'
    app_version: '{{ decamp_app_version }}'
    lock_timeout: '{{ decamp_lock_timeout }}'
  register: decamp_result
