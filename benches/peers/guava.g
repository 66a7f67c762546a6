# Times GUAVA on the matrices that the benchmark `families` has written to this folder.
# Prints one line a figure: its name, then seconds or the answer.
LoadPackage("guava");;

Measure := function(name, find)
    local code, start, answer;
    Read(Concatenation(name, ".g"));
    code := GeneratorMatCode(ValueGlobal("G"), ValueGlobal("F"));
    start := NanosecondsSinceEpoch();
    answer := find(code);
    Print("guava/", name, " ", NanosecondsSinceEpoch() - start, "e-9\n");
    Print("guava/", name, "/answer ", answer, "\n");
end;;

LightestCount := code -> First(WeightDistribution(code){[2 .. WordLength(code) + 1]}, count -> count > 0);;

# MinimumWeight is Brouwer and Zimmermann's algorithm in C, but only for GF(2) and GF(3).
Measure("distance2-small", MinimumWeight);
Measure("distance2", MinimumWeight);
Measure("distance3", MinimumWeight);
Measure("distance16", MinimumDistance);
Measure("weights2", LightestCount);
Measure("weights9", LightestCount);
QUIT;
