galaxy_info:
  author: decamp
  description: Applies a decamp manifest or plan on each host, as one transaction that can be rolled back.
  license: MIT
  min_ansible_version: '2.14'
allow_duplicates: true
