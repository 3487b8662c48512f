<?php
// Puts each pattern among the arguments through PHP's preg functions, on the file "text".

function show($value)
{
    echo json_encode($value, JSON_UNESCAPED_UNICODE), " ", preg_last_error(), "\n";
}

$text = file_get_contents("text");
foreach (array_slice($argv, 1) as $pattern) {
    $regex = "~$pattern~mu";
    preg_match_all($regex, $text, $sets, PREG_SET_ORDER | PREG_OFFSET_CAPTURE | PREG_UNMATCHED_AS_NULL);
    array_map("show", $sets);
    show(md5(preg_replace($regex, '<$1|$0>', $text)));
    show(md5(preg_replace_callback($regex, fn($groups) => count($groups), $text)));
    show(array_map("strlen", preg_split($regex, $text, 50, PREG_SPLIT_DELIM_CAPTURE)));
    show(array_keys(preg_grep($regex, explode("\n", $text))));
}

// Empty matches, marks, and errors.
show(preg_split("//u", "é🦖я"));
show(md5(preg_replace('/\b|x*/u', "|", $text)));
preg_match_all('/(*:greek)\p{Greek}{12}|(*:kana)\p{Katakana}{8}/u', $text, $marked);
show($marked);
show(preg_match("/a/u", file_get_contents("damaged")));
show(preg_match("/a/u", "éa", $unused, 0, 1));
