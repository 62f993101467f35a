# The loader and the engines.

$LoaderFlags = '-std=c11', '-D_GNU_SOURCE', "-I$IncludeFolder"
$EngineProject = 'src/GgmNative/GgmNative.csproj'

# By content and not by date, since switching branches touches files without changing them.
function Get-Fingerprint([string[]] $Files) {
    ($Files + 'build/Native.ps1' + 'build/Glibc.ps1' | ForEach-Object { "$((Get-FileHash $_).Hash) $_" }) -join "`n"
}

function Get-StampPath([string] $File) {
    Join-Path $PlatformFolder "obj/$(Split-Path $File -Leaf).stamp"
}

# Removes a file that was built from other sources, so that old and new engines are never shipped together.
function Remove-IfStale([string] $File, [string] $Fingerprint) {
    $stamp = Get-StampPath $File
    if ((Test-Path $stamp) -and (Get-Content $stamp -Raw) -ceq $Fingerprint) { return }
    $File, $stamp | Where-Object { Test-Path $_ } | Remove-Item -Recurse
}

# Windows exports what a file lists. This one lists the functions of ggmnative.h.
function Write-Exports {
    $declarations = Select-String '^\w.*\b(ggm_\w+)\(' "$IncludeFolder/ggmnative.h"
    $lines = @('LIBRARY libggmnative.dll', 'EXPORTS') + $declarations.ForEach{ $_.Matches[0].Groups[1].Value }
    Set-Content "$PlatformFolder/obj/exports.def" $lines
    "$PlatformFolder/obj/exports.def"
}

function Get-LoaderLinking {
    $posix = '-fPIC', '-pthread', '-fvisibility=hidden'
    switch ($System) {
        # It holds fork handlers and the engine's state, so it stays mapped when a host unloads it.
        'linux' { $posix + "-L$(Get-GlibcStubs)" + '-Wl,-soname,libggmnative.so,-z,nodelete,-z,defs' }
        'osx' {
            $posix + '-arch' + ($Architecture -replace 'x64', 'x86_64') + '-mmacosx-version-min=12.0' +
                '-Wl,-install_name,@rpath/libggmnative.dylib'
        }
        'win' { '-s', '-static', (Write-Exports) }
    }
}

function Build-Loader {
    $loader = Join-Path $NativeFolder "libggmnative$LibrarySuffix"
    $fingerprint = Get-Fingerprint (Get-Sources 'src/GgmNative' '*.c', '*.h')
    Remove-IfStale $loader $fingerprint
    if (Test-Path $loader) { return }

    Write-Step "Building the loader for $Platform"
    $sources = @(Get-Sources 'src/GgmNative/loader' '*.c') -notmatch ($System -eq 'win' ? '/posix/' : '/windows/')
    Invoke-Compiler @LoaderFlags -O2 -shared -o $loader @sources @(Get-LoaderLinking) | Out-Host
    Set-Content (Get-StampPath $loader) $fingerprint -NoNewline
}

function Get-EngineLinking {
    if ($System -eq 'linux') {
        "-p:GlibcStubs=$(Get-GlibcStubs)"
        if ($IsCross) { "-p:CppCompilerAndLinker=$Compiler", "-p:ObjCopyName=$($Compiler -replace 'gcc$', 'objcopy')" }
    }
    elseif ($System -eq 'win' -and $IsCross) {
        "-p:CppLinker=$Root/build/msvc/link.sh", '-p:IlcUseEnvironmentalTools=true', '-p:DisableUnsupportedError=true'
        '-p:CopyOutputSymbolsToPublishDirectory=false'
    }
}

function Build-Engines {
    $sources = @(Get-Sources 'src' '*.cs', '*.csproj') + 'Directory.Build.props' + 'VERSION'
    if ($System -eq 'win') { $sources += Get-Sources 'build/msvc' }
    $fingerprint = Get-Fingerprint $sources
    foreach ($set in $InstructionSets.Keys) {
        $engine = Join-Path $NativeFolder "libggmengine-$set$LibrarySuffix"
        Remove-IfStale $engine $fingerprint
        if ($set -notin $EngineSets -or (Test-Path $engine)) { continue }

        Write-Step "Building the $set engine for $Platform"
        $output = New-EmptyFolder "$PlatformFolder/obj/engine-$set"
        # The analysers run in ./build.sh lint.
        dotnet publish $EngineProject --configuration Release --runtime $Platform --output $output --verbosity quiet `
            "-p:IlcInstructionSet=$($InstructionSets[$set])" '-p:RunAnalyzers=false' @(Get-EngineLinking) | Out-Host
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
}

# R cannot read a package's version from another file.
function Update-Description {
    $text = Get-Content 'bindings/r/DESCRIPTION' -Raw
    $stamped = $text -replace '(?m)^Version: .*$', "Version: $Version"
    if ($stamped -cne $text) { Set-Content 'bindings/r/DESCRIPTION' $stamped -NoNewline }
}

function Build-Native {
    Install-Prerequisites 'native', ($IsCross ? "native $Platform" : 'native')
    New-Item $NativeFolder, "$PlatformFolder/obj" -ItemType Directory -Force | Out-Null
    Build-Loader
    Build-Engines
    # By this file, a package knows that it is on the wrong platform.
    Set-Content "$NativeFolder/PLATFORM" "$Platform`n" -NoNewline
    Update-Description
    if (-not $IsCross) { Update-Bindings }
}
