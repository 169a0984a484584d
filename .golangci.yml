version: "2"
linters:
  default: standard
  enable: [depguard, errorlint, gocritic, lll, misspell, nilerr, revive, unconvert, unparam, wastedassign]
  exclusions:
    presets: [std-error-handling]
    rules:
      - { path: _test\.go, linters: [lll] } # a case of a table stays on its line
  settings:
    lll:
      line-length: 120
      tab-width: 1
    # Imports run downwards. Each rule lists all that a layer may take from internal/; "$" leaves out the packages below.
    depguard:
      rules:
        task:
          list-mode: lax
          files: ["**/internal/task/**", "**/internal/cdcl/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/task
        number:
          list-mode: lax
          files: ["**/internal/number/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
        geometry:
          list-mode: lax
          files: ["**/internal/geometry/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/geometry
        formula:
          list-mode: lax
          files: ["**/internal/formula/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/geometry
            - github.com/autohull/autohull/internal/formula
            - github.com/autohull/autohull/internal/automaton$
            - github.com/autohull/autohull/internal/numeration$
        automaton:
          list-mode: lax
          files: ["**/internal/automaton/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/geometry
            - github.com/autohull/autohull/internal/formula
            - github.com/autohull/autohull/internal/numeration$
            - github.com/autohull/autohull/internal/automaton
        lp:
          list-mode: lax
          files: ["**/internal/lp/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/proof
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/geometry
            - github.com/autohull/autohull/internal/cdcl
            - github.com/autohull/autohull/internal/lp
        smt:
          list-mode: lax
          files: ["**/internal/smt/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/check/clausal
            - github.com/autohull/autohull/internal/proof
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/geometry
            - github.com/autohull/autohull/internal/formula
            - github.com/autohull/autohull/internal/automaton$
            - github.com/autohull/autohull/internal/numeration$
            - github.com/autohull/autohull/internal/cdcl
            - github.com/autohull/autohull/internal/lp
            - github.com/autohull/autohull/internal/smt
        hull:
          list-mode: lax
          files: ["**/internal/hull/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/geometry
            - github.com/autohull/autohull/internal/formula
            - github.com/autohull/autohull/internal/numeration$
            - github.com/autohull/autohull/internal/automaton
            - github.com/autohull/autohull/internal/lp
            - github.com/autohull/autohull/internal/smt
            - github.com/autohull/autohull/internal/hull
            - github.com/autohull/autohull/internal/check
        numeration:
          list-mode: lax
          files: ["**/internal/numeration/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/geometry
            - github.com/autohull/autohull/internal/formula
            - github.com/autohull/autohull/internal/automaton
            - github.com/autohull/autohull/internal/numeration
            - github.com/autohull/autohull/internal/hull/affine
            - github.com/autohull/autohull/internal/hull/query
        check: # no engine
          list-mode: lax
          files: ["**/internal/check/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/geometry
            - github.com/autohull/autohull/internal/formula
            - github.com/autohull/autohull/internal/automaton$
            - github.com/autohull/autohull/internal/numeration$
            - github.com/autohull/autohull/internal/automaton/scc
            - github.com/autohull/autohull/internal/reach/model
            - github.com/autohull/autohull/internal/reach/network
            - github.com/autohull/autohull/internal/check
        solve:
          list-mode: lax
          files: ["**/internal/solve/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/geometry
            - github.com/autohull/autohull/internal/formula
            - github.com/autohull/autohull/internal/automaton
            - github.com/autohull/autohull/internal/numeration
            - github.com/autohull/autohull/internal/lp
            - github.com/autohull/autohull/internal/smt
            - github.com/autohull/autohull/internal/hull
            - github.com/autohull/autohull/internal/check
            - github.com/autohull/autohull/internal/solve
        proof:
          list-mode: lax
          files: ["**/internal/proof/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/lp/simplex
            - github.com/autohull/autohull/internal/check/clausal
        certify:
          list-mode: lax
          files: ["**/internal/certify/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/geometry
            - github.com/autohull/autohull/internal/formula
            - github.com/autohull/autohull/internal/automaton
            - github.com/autohull/autohull/internal/smt
            - github.com/autohull/autohull/internal/hull
            - github.com/autohull/autohull/internal/check
            - github.com/autohull/autohull/internal/proof
            - github.com/autohull/autohull/internal/solve
            - github.com/autohull/autohull/internal/certify
        synth:
          list-mode: lax
          files: ["**/internal/synth/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/geometry
            - github.com/autohull/autohull/internal/formula
            - github.com/autohull/autohull/internal/automaton
            - github.com/autohull/autohull/internal/numeration
            - github.com/autohull/autohull/internal/lp
            - github.com/autohull/autohull/internal/smt
            - github.com/autohull/autohull/internal/hull
            - github.com/autohull/autohull/internal/solve
            - github.com/autohull/autohull/internal/synth
        plot:
          list-mode: lax
          files: ["**/internal/plot/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/geometry
            - github.com/autohull/autohull/internal/formula
            - github.com/autohull/autohull/internal/automaton$
            - github.com/autohull/autohull/internal/numeration$
            - github.com/autohull/autohull/internal/solve
        reach:
          list-mode: lax
          files: ["**/internal/reach/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/geometry
            - github.com/autohull/autohull/internal/formula
            - github.com/autohull/autohull/internal/automaton
            - github.com/autohull/autohull/internal/numeration
            - github.com/autohull/autohull/internal/lp
            - github.com/autohull/autohull/internal/smt
            - github.com/autohull/autohull/internal/hull
            - github.com/autohull/autohull/internal/check
            - github.com/autohull/autohull/internal/solve
            - github.com/autohull/autohull/internal/synth
            - github.com/autohull/autohull/internal/reach
        format: # no mathematics
          list-mode: lax
          files: ["**/internal/format/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/number
            - github.com/autohull/autohull/internal/task
            - github.com/autohull/autohull/internal/geometry
            - github.com/autohull/autohull/internal/formula
            - github.com/autohull/autohull/internal/automaton$
            - github.com/autohull/autohull/internal/numeration$
            - github.com/autohull/autohull/internal/hull/affine
            - github.com/autohull/autohull/internal/reach/model
            - github.com/autohull/autohull/internal/reach/network
            - github.com/autohull/autohull/internal/check
            - github.com/autohull/autohull/internal/format
        request: # the library must not link what draws
          list-mode: lax
          files: ["**/internal/request/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal/cli
            - pkg: github.com/autohull/autohull/internal/plot
        cli:
          list-mode: lax
          files: ["**/internal/cli/**", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal
          allow:
            - github.com/autohull/autohull/internal/cli/protocol
            - github.com/autohull/autohull/internal/task/limit
            - github.com/autohull/autohull/internal/formula/ident
            - github.com/autohull/autohull/internal/formula/quasi
            - github.com/autohull/autohull/internal/format$
            - github.com/autohull/autohull/internal/format/source
            - github.com/autohull/autohull/internal/plot
            - github.com/autohull/autohull/internal/request
        library:
          list-mode: lax
          files: ["${config-path}/*.go", "!$test"]
          deny:
            - pkg: github.com/autohull/autohull/internal/cli
            - pkg: github.com/autohull/autohull/internal/plot
            - pkg: gonum.org
formatters:
  enable: [gofmt]
run:
  allow-parallel-runners: true
