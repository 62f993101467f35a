# The loader and the engines.

# Each engine's name and its IlcInstructionSet, best last.
$InstructionSets = $Architecture -eq 'x64' ?
    [ordered]@{ baseline = ''; avx2 = 'x86-64-v3'; avx512 = 'x86-64-v4' } :
    [ordered]@{ baseline = '' }

$LoaderFlags = '-std=c11', '-D_GNU_SOURCE', "-I$IncludeFolder"
$EngineProject = 'src/GgmNative/GgmNative.csproj'

# By content and not by date, since switching branches touches files without changing them.
function Get-Fingerprint([string[]] $Files) {
    ($Files + 'build/Native.ps1' | ForEach-Object { "$((Get-FileHash $_).Hash) $_" }) -join "`n"
}

function Get-StampPath([string] $File) {
    Join-Path $Artifacts "obj/$(Split-Path $File -Leaf).stamp"
}

# Removes a file that was built from other sources, so that old and new engines are never shipped together.
function Remove-IfStale([string] $File, [string] $Fingerprint) {
    $stamp = Get-StampPath $File
    if ((Test-Path $stamp) -and (Get-Content $stamp -Raw) -ceq $Fingerprint) { return }
    $File, $stamp | Where-Object { Test-Path $_ } | Remove-Item
}

function Build-Loader {
    $loader = Join-Path $NativeFolder "libggmnative$LibrarySuffix"
    $fingerprint = Get-Fingerprint (Get-Sources 'src/GgmNative' '*.c', '*.h')
    Remove-IfStale $loader $fingerprint
    if (Test-Path $loader) { return }

    Write-Step 'Building the loader'
    # It holds fork handlers and the engine's state, so it stays mapped when a host unloads it.
    $linking = $IsMacOS ? @('-Wl,-install_name,@rpath/libggmnative.dylib') :
        @('-Wl,-soname,libggmnative.so', '-Wl,-z,nodelete', '-ldl')
    & $Compiler @LoaderFlags -O2 -shared -fPIC -pthread -fvisibility=hidden -o $loader `
        @(Get-Sources 'src/GgmNative/loader' '*.c') @linking | Out-Host
    Set-Content (Get-StampPath $loader) $fingerprint -NoNewline
}

function Build-Engines {
    $sources = @(Get-Sources 'src' '*.cs', '*.csproj') + 'Directory.Build.props' + 'VERSION'
    $fingerprint = Get-Fingerprint $sources
    foreach ($set in $InstructionSets.Keys) {
        $engine = Join-Path $NativeFolder "libggmengine-$set$LibrarySuffix"
        Remove-IfStale $engine $fingerprint
        if ($set -notin $EngineSets -or (Test-Path $engine)) { continue }

        Write-Step "Building the $set engine"
        $output = New-EmptyFolder "$Artifacts/obj/engine-$set"
        dotnet publish $EngineProject --configuration Release --runtime $Platform --output $output --verbosity quiet `
            "-p:IlcInstructionSet=$($InstructionSets[$set])" | Out-Host
        Move-Item "$output/GgmNative$LibrarySuffix" $engine
        Write-Notices
        Set-Content (Get-StampPath $engine) $fingerprint -NoNewline
    }
}

# The engines hold the .NET runtime and Math.NET, whose licences ask for their notices to go with them.
function Write-Notices {
    $assets = Get-Content 'src/GgmNative/obj/project.assets.json' -Raw | ConvertFrom-Json -AsHashtable
    $compiler = @($assets.libraries.Values.path -like 'microsoft.dotnet.ilcompiler/*')[0]
    $runtimeNotices = $assets.packageFolders.Keys |
        ForEach-Object { Join-Path $_ $compiler 'THIRD-PARTY-NOTICES.TXT' } |
        Where-Object { Test-Path $_ } | Select-Object -First 1
    Get-Content 'src/GgmNative/THIRD-PARTY-NOTICES.txt', $runtimeNotices |
        Set-Content "$NativeFolder/THIRD-PARTY-NOTICES.txt"
}

# Gives the bindings what they take from the rest of the project, so that they install from the checkout.
function Update-Bindings {
    foreach ($folder in 'bindings/r/inst/native', 'bindings/python/src/ggmnative/native') {
        Copy-Item "$NativeFolder/*" (New-EmptyFolder $folder)
    }
    Copy-Item "$IncludeFolder/ggmnative.h" (New-EmptyFolder 'bindings/r/inst/include')

    # R cannot read a package's version from another file.
    foreach ($description in Get-Sources 'bindings/r' 'DESCRIPTION') {
        $text = Get-Content $description -Raw
        $stamped = $text -replace '(?m)^Version: .*$', "Version: $Version"
        if ($stamped -cne $text) { Set-Content $description $stamped -NoNewline }
    }
}

function Build-Native {
    if ($IsWindows) { throw 'The loader needs a POSIX system. On Windows, build under WSL.' }
    Install-Prerequisites 'native'
    New-Item $NativeFolder, "$Artifacts/obj" -ItemType Directory -Force | Out-Null
    Build-Loader
    Build-Engines
    Update-Bindings
}

function Build-Dnne {
    Install-Prerequisites 'dnne'
    Write-Step 'Building the DNNE engine'
    # Intermediate files of its own, so that a failed restore leaves the NativeAOT build alone.
    $options = $EngineProject, '-p:UseDnne=true', '--artifacts-path', "$Artifacts/obj/dnne", '--verbosity', 'quiet'
    try {
        dotnet restore @options | Out-Host
    }
    catch {
        throw 'The DNNE build could not restore its packages: it needs a NuGet source that has DNNE 2.1.2. ' +
            'No other command needs DNNE: ./build.sh native builds the same exports with NativeAOT.'
    }

    $output = New-EmptyFolder "$Artifacts/dnne"
    # DNNE generates code that the project's analysers have never seen.
    dotnet build @options --no-restore --configuration Release --output $output '-p:TreatWarningsAsErrors=false' |
        Out-Host
    Write-Host "To use it: export GGMNATIVE_ENGINE=$(Join-Path $output "GgmNativeNE$LibrarySuffix")"
}
