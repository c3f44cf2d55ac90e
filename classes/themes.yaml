# The themes by which lists of classes are grouped, in order. A class.yaml names one.
# A class that names none is listed under the last.
- {name: propagation, title: Decided by propagation}
- {name: satisfiable, title: Reasons to be satisfiable}
- {name: counting, title: Numbers of models}
- {name: minimal, title: Minimality}
- {name: lean, title: Leanness}
- {name: other, title: Other classes}
