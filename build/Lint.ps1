# Formatters and analysers. Any finding fails.

$LintedFolders = 'src', 'bindings', 'build', 'tests', 'examples', 'benchmarks', 'docs'

$Linters = [ordered]@{
    csharp = {
        # The build runs the analysers and the rules of style.
        dotnet build GgmNative.sln --configuration Release --verbosity quiet
        dotnet csharpier check @(Get-Sources $LintedFolders '*.cs')
    }
    c      = {
        clang-format --dry-run --Werror @(Get-Sources $LintedFolders '*.c', '*.h')
        $rHeaders = Rscript -e 'cat(R.home("include"))'
        # Some warnings come only from the optimiser, so each file is really compiled.
        $object = Join-Path (New-EmptyFolder "$Scratch/lint") 'file.o'
        foreach ($file in Get-Sources $LintedFolders '*.c') {
            $isForWindows = $file -match '/(windows|msvc)/'
            if ($isForWindows -and -not $IsDebian) { continue }
            $fileCompiler = $isForWindows ? 'x86_64-w64-mingw32-gcc' : 'Invoke-Compiler'
            & $fileCompiler @LoaderFlags @CWarnings -O2 -isystem $rHeaders -c $file -o $object
        }
    }
    r      = {
        Rscript build/lint.R @(Get-Sources $LintedFolders '*.R', '*.Rmd')
    }
    python = {
        $files = @(Get-Sources $LintedFolders '*.py')
        & $Python -m black --check --diff --quiet @files
        & $Python -m flake8 @files
        Invoke-In 'bindings/python' { & $Python -m mypy --strict --cache-dir "$Artifacts/obj/mypy" src }
    }
}

function Invoke-Lint([string[]] $Chosen) {
    $Chosen = Select-Names 'language' $Chosen $Linters.Keys
    Install-Prerequisites $Chosen.ForEach{ "lint $_" }
    if ('r' -in $Chosen) {
        # lintr looks in the installed package for the functions that a file takes from the others.
        Build-Native
        Install-Binding 'r' | Out-Null
    }
    Invoke-Checks 'Linting' $Chosen $Linters
}
