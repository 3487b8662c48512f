"""tools/bench --cliffs: looks for searches on which we are far slower than PCRE2."""
