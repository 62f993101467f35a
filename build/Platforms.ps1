# The platform to build for: its names, folders and tools.

$HostArchitecture = [Runtime.InteropServices.RuntimeInformation]::OSArchitecture.ToString().ToLowerInvariant()
# Windows on arm64 runs the x64 packages.
$HostPlatform = $IsWindows ? 'win-x64' : "$($IsLinux ? 'linux' : 'osx')-$HostArchitecture"

# For each host, the other platforms that it can build for, with the C compiler and what runs their programs.
$CrossTools = @{
    'linux-x64' = [ordered]@{
        'win-x64'     = @{ Compiler = 'x86_64-w64-mingw32-gcc'; Runner = 'wine' }
        'linux-arm64' = @{ Compiler = 'aarch64-linux-gnu-gcc'; Runner = 'qemu-aarch64 -L /usr/aarch64-linux-gnu' }
    }
    'osx-arm64' = @{ 'osx-x64' = @{ Compiler = 'cc'; Runner = 'arch -x86_64' } }
    'osx-x64'   = @{ 'osx-arm64' = @{ Compiler = 'cc'; Runner = 'arch -arm64' } }
}[$HostPlatform] ?? @{}

# A command, as its words. R's CC often has flags, as in "gcc -std=gnu2x".
$HostCompiler = -not $env:CC ? ($IsWindows ? 'gcc' : 'cc') : (Test-Path -LiteralPath $env:CC) ? $env:CC : -split $env:CC

function Invoke-Compiler {
    $program, $flags = @($Compiler)
    & $program @(@($flags) -ne $null) @args
}

# Call it with a dot. Its variables then hold in the caller's scope, and in all that is called from there.
function Select-Platform([string] $PlatformName, [string[]] $SetNames) {
    $Platform = Select-Names 'platform that this machine can build for called' $PlatformName `
        (@($HostPlatform) + @($CrossTools.Keys))
    $System, $Architecture = $Platform -split '-'
    $IsCross = $Platform -ne $HostPlatform
    $Compiler = $IsCross ? $CrossTools[$Platform].Compiler : $HostCompiler
    $LibrarySuffix = @{ linux = '.so'; osx = '.dylib'; win = '.dll' }[$System]
    $PlatformFolder = $IsCross ? (Join-Path $Artifacts $Platform) : $Artifacts
    $NativeFolder = Join-Path $PlatformFolder 'native'

    # Each engine's name and its IlcInstructionSet, best last.
    $InstructionSets = $Architecture -eq 'x64' ?
        [ordered]@{ baseline = ''; avx2 = 'x86-64-v3'; avx512 = 'x86-64-v4' } :
        [ordered]@{ baseline = '' }
    # .NET does not use AVX-512 on macOS.
    if ($System -eq 'osx') { $InstructionSets.Remove('avx512') }
    $EngineSets = @(Select-Names "engine for $Platform called" $SetNames $InstructionSets.Keys)
}
