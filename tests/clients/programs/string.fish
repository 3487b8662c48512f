# Puts each pattern among the arguments through fish's string command, on the file "text".
for pattern in $argv
    string match --regex --all --index -- "(*UCP)$pattern" <text
    string match --regex --entire -- "(*UCP)$pattern" <text
    string replace --regex --all --filter -- "(*UCP)$pattern" '<\U$0\E|${0:+set}>' <text
end

string match --regex --ignore-case --all -- 'ЗАМЕЧАНИЕ.*' <text
string match --regex --quiet '(?<first>\p{L}+) (?<second>\p{So})' 'тирекс 🦖'
echo $second $first
string replace --regex --all '' - é🦖
