# Applies one manifest on every host, or on none:
#
#   ansible-playbook -i inventory.yml fleet.yml -e decamp_file=$PWD/decamp.yaml --diff
#
# decamp_hosts (all) names the hosts, and decamp_batch (25%) how many of them change at a time.

- name: Diff every host before any is changed
  hosts: "{{ decamp_hosts | default('all') }}"
  gather_facts: false
  any_errors_fatal: true
  tasks:
    - name: Diff
      ansible.builtin.import_role:
        name: decamp
      vars:
        decamp_action: diff

- name: Apply, batch by batch, until a host fails
  hosts: "{{ decamp_hosts | default('all') }}"
  gather_facts: false
  serial: "{{ decamp_batch | default('25%') }}"
  tasks:
    # Ansible ends the whole playbook when all hosts of a batch fail, and earlier batches would stay changed.
    # So a failure is only noted here, and raised after the rollback.
    - name: Apply
      ansible.builtin.import_role:
        name: decamp
      vars:
        decamp_action: apply
      when: groups.decamp_failed is not defined
      ignore_errors: true
      ignore_unreachable: true

    - name: Remember how it went
      ansible.builtin.set_fact:
        decamp_applied: '{{ decamp_result }}'

    - name: Stop the later batches
      ansible.builtin.group_by:
        key: decamp_failed
      when: decamp_applied is failed or decamp_applied is unreachable
      changed_when: false

- name: After a failure, roll back the runs that this playbook made
  hosts: "{{ decamp_hosts | default('all') }}"
  gather_facts: false
  order: reverse_inventory
  serial: "{{ decamp_batch | default('25%') }}"
  tasks:
    # A host that had nothing to change has no run here, so what was applied to it before stays.
    - name: Roll back
      ansible.builtin.import_role:
        name: decamp
      vars:
        decamp_action: rollback
        decamp_run: '{{ decamp_applied.run }}'
      when: groups.decamp_failed is defined and decamp_applied.run | default(none) is not none
      ignore_errors: true
      ignore_unreachable: true

- name: Report
  hosts: "{{ decamp_hosts | default('all') }}"
  gather_facts: false
  tasks:
    - name: Fail where the rollback failed
      ansible.builtin.fail:
        msg: 'Run {{ decamp_applied.run }} may still be in force: {{ decamp_result.msg | default("see above") }}'
      when: decamp_result is failed or decamp_result is unreachable

    - name: Fail where the connection was lost
      ansible.builtin.fail:
        msg: The connection was lost during apply. On this host, run "decamp recover" and look at "decamp history".
      when: decamp_applied is unreachable

    - name: Fail where apply failed
      ansible.builtin.fail:
        msg: '{{ decamp_applied.msg | default("apply failed") }}'
      when: decamp_applied is failed
