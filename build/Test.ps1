# The test suites. All but the first run against packages installed outside the checkout.

function Invoke-Pytest([string] $Folder, [string] $Marks = 'not slow') {
    $env:PYTHONDONTWRITEBYTECODE = '1'
    Invoke-In $Scratch { & $Python -m pytest -q -ra -p no:cacheprovider -m $Marks (Join-Path $Root $Folder) }
}

function Test-Packages([string] $Marks) {
    Set-Target
    $env:GGM_R_PACKAGE = Get-Package 'r'
    $env:GGM_R_BINARY = Get-Package 'r-binary'
    $env:GGM_WHEEL = Get-Package 'python'
    Invoke-Pytest 'tests/packages' $Marks
}

# Debian has no polars. conda-forge's comes without pyarrow, and with the newest pandas and scikit-learn.
function Test-Polars {
    if (-not (Get-Command micromamba -ErrorAction Ignore)) {
        Write-Host 'Skipped: this suite needs micromamba.'
        return
    }
    Install-Binding 'python' | Out-Null
    $environment = "$Scratch/polars"
    Invoke-Quietly { micromamba create --yes --prefix $environment --channel conda-forge python=3.12 polars pandas scikit-learn pytest }
    $Python = $IsWindows ? "$environment/python.exe" : "$environment/bin/python"
    Invoke-Pytest 'bindings/python/tests/test_polars.py'
}

$Suites = [ordered]@{
    csharp    = {
        dotnet test GgmNative.sln --configuration Release --filter 'Speed!=Slow'
    }
    c         = {
        Test-C
    }
    r         = {
        Install-Binding 'r' | Out-Null
        Copy-Item 'bindings/r/tests' "$Scratch/r-tests" -Recurse
        # Without this, testthat skips what is marked as too slow for CRAN.
        $env:NOT_CRAN = 'true'
        Invoke-In "$Scratch/r-tests" { Rscript testthat.R }
    }
    python    = {
        Install-Binding 'python' | Out-Null
        Invoke-Pytest 'bindings/python/tests'
    }
    polars    = {
        Test-Polars
    }
    packages  = {
        Test-Packages 'not slow'
    }
    manual    = {
        'r', 'python' | ForEach-Object { Install-Binding $_ } | Out-Null
        Set-Target
        Invoke-Pytest 'tests/manual'
    }
    platforms = {
        Test-Platforms
    }
    slow      = {
        dotnet test tests/GgmCore.Tests --configuration Release --filter 'Speed=Slow'
        Test-Packages 'slow'
    }
    current   = {
        Test-Current
    }
    old       = {
        Test-Old
    }
    dnne      = {
        Test-Dnne
    }
}

# These take long, or download a system or a package that no other suite needs.
$SuitesRunOnlyByName = 'slow', 'current', 'old', 'dnne'

# Only these use the checkout's .NET build folders, so they can run beside the others.
# The one that can use every core comes last.
$DotnetSuites = 'platforms', 'csharp'

# Starts some suites in a process of their own. Returns the check that waits for it and shows what it printed.
function Start-Suites([string[]] $Names) {
    $logs = 'output', 'errors' | ForEach-Object { Join-Path (New-EmptyFolder "$Scratch/beside-$_") 'log' }
    $arguments = "pwsh -NoProfile -NonInteractive -File build.ps1 test $Names -Sets $($EngineSets -join ',')"
    $process = Start-Process dotnet $arguments -PassThru -NoNewWindow `
        -RedirectStandardOutput $logs[0] -RedirectStandardError $logs[1]
    {
        $process.WaitForExit()
        Get-Content $logs
        if ($process.ExitCode -ne 0) { throw "The other process ended with code $($process.ExitCode)." }
    }.GetNewClosure()
}

function Invoke-Tests([string[]] $Chosen) {
    $Chosen = $Chosen ? (Select-Names 'suite' $Chosen $Suites.Keys) :
        @($Suites.Keys | Where-Object { $_ -notin $SuitesRunOnlyByName -and ($_ -ne 'platforms' -or $CanEmulate) })
    $usesAll = [bool] ($Chosen | Where-Object { $_ -in 'packages', 'manual', 'slow' })
    $kinds = @($PackageKinds | Where-Object { $_ -in ($Chosen -replace 'polars', 'python') -or $usesAll })
    # The manual, and the examples that R CMD check runs, use the optional packages too.
    $steps = @($Chosen) + @(if ($usesAll) { 'r', 'python', 'packages' }) + @(if ($IsCross) { $Platform })
    Install-Prerequisites (@('native') + $steps.ForEach{ "test $_" } + $kinds.ForEach{ "package $_" })
    if ('packages' -in $Chosen) { $script:WithVignette = $true }
    if (@($Chosen) -ne 'csharp') { Build-Native }
    # The suites run in other folders.
    if ($env:GGM_DATA) { $env:GGM_DATA = [IO.Path]::GetFullPath($env:GGM_DATA, $Root) }
    $aside, $here = $Chosen.Where({ $_ -in $DotnetSuites }, 'Split')
    if ($aside -and $here -and -not ($here | Where-Object { $_ -in $SuitesRunOnlyByName })) {
        # The other process refreshes the files that these packages are made from.
        $kinds | ForEach-Object { Get-Package $_ } | Out-Null
        $Suites["$aside"] = Start-Suites $DotnetSuites.Where{ $_ -in $aside }
        $Chosen = @($here) + "$aside"
    }
    Invoke-Checks 'Testing' $Chosen $Suites
}
