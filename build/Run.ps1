# The demo and the benchmarks.

function Invoke-Demo {
    Install-Prerequisites (@('native') + $PackageKinds.ForEach{ "package $_" })
    Build-Native
    $PackageKinds | ForEach-Object { Install-Binding $_ } | Out-Null
    $example = Build-CProgram 'fit' 'examples/c/fit.c'

    Write-Step 'From R: examples/r/fit.R'
    Rscript examples/r/fit.R
    Write-Step 'From Python: examples/python/fit.py'
    & $Python examples/python/fit.py examples/swiss.csv
    Write-Step 'From C: examples/c/fit.c'
    & $example examples/swiss.csv
}

function Invoke-Benchmarks([string[]] $Chosen) {
    $known = @(Get-ChildItem "$Root/benchmarks/*.R" | ForEach-Object BaseName)
    $Chosen = Select-Names 'benchmark' $Chosen $known
    Install-Prerequisites 'native', 'package r', 'bench'
    Build-Native
    Install-Binding 'r' "$Artifacts/r-library" | Out-Null
    foreach ($name in $Chosen) {
        Write-Step "benchmarks/$name.R"
        Rscript "benchmarks/$name.R"
    }
}
