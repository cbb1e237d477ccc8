; The per-user Windows installer. build.py compiles it and defines
; NAME, VERSION, NUMBERS, RUNTIME, NOTICES, FOLDER, ICON and INSTALLER.

; NSIS for Windows has only the 32-bit kind, which 64-bit Windows runs but a 64-bit Wine does not.
!if /FileExists "${NSISDIR}/Stubs/lzma_solid-amd64-unicode"
  Target amd64-unicode
!endif
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
AllowSkipFiles off

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include Sections.nsh
!include WinVer.nsh
!include x64.nsh

!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\${NAME}"
!define EXIT_RUNNING 3
!define EXIT_UNSUPPORTED 4
!define EXIT_UNWRITABLE 5

Name "${NAME}"
OutFile "${INSTALLER}"
BrandingText "${NAME} ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"
InstallDirRegKey HKCU "${KEY}" InstallLocation

VIProductVersion "${NUMBERS}"
VIAddVersionKey /LANG=0 ProductName "${NAME}"
VIAddVersionKey /LANG=0 ProductVersion "${VERSION}"
VIAddVersionKey /LANG=0 FileDescription "${NAME} Setup"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright ""

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_COMPONENTSPAGE_NODESC
!define MUI_FINISHPAGE_RUN "$INSTDIR\rinfo-desktop.exe"
!insertmacro MUI_PAGE_COMPONENTS
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(WorkspacesStay)"
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES

; Windows' own language decides. The first is for all other languages.
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Swedish

!macro Text ID ENGLISH SWEDISH
  LangString ${ID} ${LANG_ENGLISH} "${ENGLISH}"
  LangString ${ID} ${LANG_SWEDISH} "${SWEDISH}"
!macroend
!insertmacro Text DesktopShortcut "Shortcut on the desktop" "Genväg på skrivbordet"
!insertmacro Text Running \
  "${NAME} is running. Close it and try again." \
  "${NAME} är igång. Stäng programmet och försök igen."
!insertmacro Text Unsupported \
  "${NAME} needs 64-bit Windows 10 or later." \
  "${NAME} kräver 64-bitars Windows 10 eller senare."
!insertmacro Text Unwritable \
  "Files cannot be written to $INSTDIR. Choose another folder." \
  "Det går inte att skriva till $INSTDIR. Välj en annan mapp."
!insertmacro Text WorkspacesStay \
  "${NAME} will be removed. Your workspaces, documents and settings are kept." \
  "${NAME} tas bort. Dina arbetsytor, dokument och inställningar finns kvar."

!macro Fail MESSAGE CODE
  MessageBox MB_OK|MB_ICONSTOP "${MESSAGE}" /SD IDOK
  SetErrorLevel ${CODE}
  Quit
!macroend

; Windows lets nobody write to a program that is running.
!macro RequireClosed PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDRETRY`
      SetErrorLevel ${EXIT_RUNNING}
      Quit
    ${EndIf}
  ${Loop}
!macroend

; By name, never the whole folder: someone may keep a workspace in it.
!macro RemoveProgram
  !insertmacro RequireClosed rinfo-desktop.exe
  !insertmacro RequireClosed rinfo.exe
  Delete "$INSTDIR\rinfo-desktop.exe"
  Delete "$INSTDIR\rinfo.exe"
  Delete "$INSTDIR\${NOTICES}"
  RMDir /r "$INSTDIR\${RUNTIME}"
!macroend

Section "${NAME}"
  SectionIn RO
  ; An older version's libraries and forms must not mix with the new.
  !insertmacro RemoveProgram
  ClearErrors
  CreateDirectory "$INSTDIR"
  FileOpen $0 "$INSTDIR\${NOTICES}" w
  ${If} ${Errors}
    !insertmacro Fail "$(Unwritable)" ${EXIT_UNWRITABLE}
  ${EndIf}
  FileClose $0
  SetOutPath "$INSTDIR"
  File /r "${FOLDER}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  ; Shortcuts start here, so that file dialogs do not offer the program's folder.
  SetOutPath "$PROFILE"
  CreateShortcut "$SMPROGRAMS\${NAME}.lnk" "$INSTDIR\rinfo-desktop.exe"

  WriteRegStr HKCU "${KEY}" DisplayName "${NAME}"
  WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${KEY}" DisplayIcon "$INSTDIR\rinfo-desktop.exe"
  WriteRegStr HKCU "${KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${KEY}" NoModify 1
  WriteRegDWORD HKCU "${KEY}" NoRepair 1
  SectionGetSize 0 $0
  WriteRegDWORD HKCU "${KEY}" EstimatedSize $0
SectionEnd

Section /o "$(DesktopShortcut)" DESKTOP_SECTION
  CreateShortcut "$DESKTOP\${NAME}.lnk" "$INSTDIR\rinfo-desktop.exe"
SectionEnd

Function .onInit
  ${IfNot} ${RunningX64}
  ${OrIfNot} ${AtLeastWin10}
    !insertmacro Fail "$(Unsupported)" ${EXIT_UNSUPPORTED}
  ${EndIf}
  ${GetParameters} $0
  ClearErrors
  ${GetOptions} $0 /DESKTOP $1
  ${IfNot} ${Errors}
  ${OrIf} ${FileExists} "$DESKTOP\${NAME}.lnk"
    !insertmacro SelectSection ${DESKTOP_SECTION}
  ${EndIf}
FunctionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\${NAME}.lnk"
  Delete "$DESKTOP\${NAME}.lnk"
  DeleteRegKey HKCU "${KEY}"
SectionEnd
