# Paths, tools and small helpers that every command uses.

$Version = (Get-Content "$Root/VERSION" -Raw).Trim()
$Artifacts = Join-Path $Root 'artifacts'
$NativeFolder = Join-Path $Artifacts 'native'
$IncludeFolder = Join-Path $Root 'src/GgmNative/include'

$Architecture = [Runtime.InteropServices.RuntimeInformation]::OSArchitecture.ToString().ToLowerInvariant()
$Platform = "$($IsLinux ? 'linux' : $IsMacOS ? 'osx' : 'win')-$Architecture"
$LibrarySuffix = $IsLinux ? '.so' : $IsMacOS ? '.dylib' : '.dll'

$IsDebian = Test-Path '/etc/debian_version'
$Compiler = $env:CC ? $env:CC : 'cc'
$CWarnings = '-Wall', '-Wextra', '-pedantic', '-Werror'
# Debian's Python packages are seen only by Debian's interpreter, which need not be the first on the PATH.
$Python = $env:GGM_PYTHON ? $env:GGM_PYTHON : $IsDebian ? '/usr/bin/python3' : 'python3'

# Outside the checkout, so that nothing installed there can lean on the sources.
$Scratch = Join-Path ([IO.Path]::GetTempPath()) "ggmnative-$([IO.Path]::GetRandomFileName())"

function Remove-Scratch {
    if (Test-Path $Scratch) { Remove-Item $Scratch -Recurse -Force }
}

function Write-Step([string] $Title) {
    Write-Host "==> $Title"
}

function New-EmptyFolder([string] $Path) {
    if (Test-Path $Path) { Remove-Item $Path -Recurse -Force }
    (New-Item $Path -ItemType Directory).FullName
}

function Invoke-In([string] $Folder, [scriptblock] $Action) {
    Push-Location $Folder
    try { & $Action } finally { Pop-Location }
}

# The names asked for, or all the known ones if there are none.
function Select-Names([string] $Kind, [string[]] $Asked, [string[]] $Known) {
    $Asked = @($Asked | Where-Object { $_ })
    foreach ($name in $Asked) {
        if ($name -cnotin $Known) { throw "There is no $Kind '$name'. Choose from: $($Known -join ', ')." }
    }
    $Asked ? $Asked : $Known
}

# The files under these folders that match, leaving out what builds and tools have written.
function Get-Sources([string[]] $Folders, [string[]] $Patterns = '*') {
    $generated = '(^|[\\/])(bin|obj|native|__pycache__|\.\w+_cache|[^\\/]+\.egg-info|python[\\/]build)[\\/]|\.(o|so|dylib)$'
    $Folders | ForEach-Object { Join-Path $Root $_ } | Where-Object { Test-Path $_ } |
        Get-ChildItem -Recurse -File -Force -Include $Patterns |
        ForEach-Object { [IO.Path]::GetRelativePath($Root, $_.FullName) } |
        Where-Object { $_ -notmatch $generated } | Sort-Object
}
