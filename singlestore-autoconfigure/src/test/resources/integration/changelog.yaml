databaseChangeLog:
  - changeSet:
      id: notes
      author: test
      changes:
        - sqlFile:
            path: integration/${script}
