# Add this to .gitlab-ci.yml, with your model's path in place of model.uvl.
gate:
  image: golang:1.26
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  variables:
    GIT_DEPTH: "0" # so that the clone has the base
  script:
    - go install github.com/satcert/satcert/cmd/satcert@latest github.com/satcert/satcert/cmd/satcert-verify@latest
    - satcert lint model.uvl --against "$CI_MERGE_REQUEST_DIFF_BASE_SHA:model.uvl" --sarif lint.sarif --markdown lint.md --junit lint.xml --archive proof
    - satcert-verify proof
  artifacts:
    when: always
    expire_in: never
    paths: [proof, lint.sarif, lint.md]
    reports:
      junit: lint.xml
