check:
  image: python:3.12
  timeout: 60m
  script:
    # Set the variable under Settings, CI/CD, Variables; see README.md.
    - pip install "${COURSEWORK_SOURCE:?set this variable to the address of coursework}"
    - coursework check . --junit reports/check.xml
  artifacts:
    when: always
    reports:
      junit: reports/check.xml
