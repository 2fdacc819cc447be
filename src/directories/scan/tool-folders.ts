/** A folder that a tool keeps in the home. */
export interface ToolFolder {
  readonly id: string;
  readonly tool: string;
  /** Starts with `~`, or with `<cache>`, `<data>`, `<config>` or `<state>` for the platform's base of that kind. */
  readonly path: string | { readonly linux?: string; readonly darwin?: string };
  /** The tool's own way to keep this folder elsewhere, where that serves better than a link. */
  readonly setting?: string;
  /** Why it should stay. */
  readonly stay?: string;
  /** The tool's own page that gives the path, in the version that was read. */
  readonly docs: string;
}

const sharesFiles = 'projects share its files by hard link or clone, which works only within one disk';
const movesItself = 'Docker Desktop may lose track of a disk image that it did not move itself';
const hasSubordinateOwners = 'its layers belong to subordinate user ids, which an ordinary user cannot copy';
const holdsSignIns = 'it holds passwords and cookies, and the browser needs it at every start';

/** The tool folders that `scan` knows. */
export const toolFolders: readonly ToolFolder[] = [
  // JavaScript
  {
    id: 'npm',
    tool: 'npm',
    path: '~/.npm',
    docs: 'https://github.com/npm/cli/blob/25deaecd6f/docs/lib/content/configuring-npm/folders.md',
  },
  {
    id: 'pnpm',
    tool: 'pnpm',
    path: { linux: '<data>/pnpm/store', darwin: '~/Library/pnpm/store' },
    setting: 'storeDir',
    stay: sharesFiles,
    docs: 'https://github.com/pnpm/pnpm.io/blob/5586b6f199/docs/settings/store.md',
  },
  {
    id: 'bun',
    tool: 'Bun',
    path: '~/.bun/install/cache',
    setting: 'BUN_INSTALL_CACHE_DIR',
    stay: sharesFiles,
    docs: 'https://github.com/oven-sh/bun/blob/007ffb2d6d/docs/install/cache.md',
  },
  {
    id: 'deno',
    tool: 'Deno',
    path: '<cache>/deno',
    setting: 'DENO_DIR',
    docs: 'https://github.com/denoland/manual/blob/00492803cb/linking_to_external_code.md',
  },
  {
    id: 'nvm',
    tool: 'nvm',
    path: '~/.nvm',
    setting: 'NVM_DIR',
    docs: 'https://github.com/nvm-sh/nvm/blob/0017af6a2a/README.md',
  },
  {
    id: 'nodenv',
    tool: 'nodenv',
    path: '~/.nodenv',
    docs: 'https://github.com/nodenv/nodenv/blob/05ad905e82/README.md',
  },
  {
    id: 'electron',
    tool: 'Electron',
    path: '<cache>/electron',
    docs: 'https://github.com/electron/electron/blob/04f3cc281f/docs/tutorial/installation.md',
  },
  {
    id: 'playwright',
    tool: 'Playwright',
    path: '<cache>/ms-playwright',
    setting: 'PLAYWRIGHT_BROWSERS_PATH',
    docs: 'https://github.com/microsoft/playwright/blob/0138121afb/docs/src/installation.md',
  },
  {
    id: 'puppeteer',
    tool: 'Puppeteer',
    path: '~/.cache/puppeteer',
    docs: 'https://github.com/puppeteer/puppeteer/blob/1b9ba3d6d2/docs/guides/configuration.md',
  },
  {
    id: 'cypress',
    tool: 'Cypress',
    path: '<cache>/Cypress',
    setting: 'CYPRESS_CACHE_FOLDER',
    docs: 'https://github.com/cypress-io/cypress-documentation/blob/0479caaed0/docs/app/references/advanced-installation.mdx',
  },

  // Python. An environment holds its own absolute path, so a link serves it better than a setting
  {
    id: 'pip',
    tool: 'pip',
    path: '<cache>/pip',
    docs: 'https://github.com/pypa/pip/blob/01b1388165/docs/html/topics/caching.md',
  },
  {
    id: 'uv-cache',
    tool: 'uv',
    path: { linux: '<cache>/uv', darwin: '~/.cache/uv' },
    stay: sharesFiles,
    docs: 'https://github.com/astral-sh/uv/blob/000243f69f/docs/reference/storage.md',
  },
  {
    id: 'uv-data',
    tool: 'uv',
    path: { linux: '<data>/uv', darwin: '~/.local/share/uv' },
    docs: 'https://github.com/astral-sh/uv/blob/000243f69f/docs/reference/storage.md',
  },
  {
    id: 'poetry-cache',
    tool: 'Poetry',
    path: '<cache>/pypoetry',
    docs: 'https://github.com/python-poetry/poetry/blob/005c46bd3e/docs/configuration.md',
  },
  {
    id: 'poetry-data',
    tool: 'Poetry',
    path: '<data>/pypoetry',
    docs: 'https://github.com/python-poetry/poetry/blob/005c46bd3e/docs/configuration.md',
  },
  {
    id: 'pipenv',
    tool: 'Pipenv',
    path: '~/.local/share/virtualenvs',
    docs: 'https://github.com/pypa/pipenv/blob/25223f0222/docs/virtualenv.md',
  },
  { id: 'pyenv', tool: 'pyenv', path: '~/.pyenv', docs: 'https://github.com/pyenv/pyenv/blob/007f4441f6/README.md' },
  {
    id: 'conda',
    tool: 'conda',
    path: '~/.conda',
    docs: 'https://github.com/conda/conda/blob/01699f65a3/docs/source/user-guide/install/linux.rst',
  },
  {
    id: 'pixi',
    tool: 'Pixi',
    path: '~/.pixi',
    docs: 'https://github.com/prefix-dev/pixi/blob/171ceac9b1/docs/reference/environment_variables.md',
  },

  // Other languages
  {
    id: 'cargo',
    tool: 'Cargo',
    path: '~/.cargo',
    setting: 'CARGO_HOME',
    docs: 'https://github.com/rust-lang/cargo/blob/122a407631/src/doc/src/guide/cargo-home.md',
  },
  {
    id: 'rustup',
    tool: 'rustup',
    path: '~/.rustup',
    setting: 'RUSTUP_HOME',
    docs: 'https://github.com/rust-lang/rustup/blob/0195b4d651/doc/user-guide/src/environment-variables.md',
  },
  {
    id: 'go-modules',
    tool: 'Go',
    path: '~/go/pkg/mod',
    setting: 'GOMODCACHE',
    docs: 'https://go.dev/src/cmd/go/testdata/script/mod_gomodcache.txt',
  },
  {
    id: 'go-build',
    tool: 'Go',
    path: '<cache>/go-build',
    setting: 'GOCACHE',
    docs: 'https://pkg.go.dev/cmd/go#hdr-Build_and_test_caching',
  },
  {
    id: 'goenv',
    tool: 'goenv',
    path: '~/.goenv',
    setting: 'GOENV_ROOT',
    docs: 'https://github.com/go-nv/goenv/blob/02d9ccf421/ENVIRONMENT_VARIABLES.md',
  },
  {
    id: 'gradle',
    tool: 'Gradle',
    path: '~/.gradle',
    docs: 'https://github.com/gradle/gradle/blob/0aee389c6e/subprojects/docs/src/docs/userguide/reference/directory_layout.adoc',
  },
  {
    id: 'maven',
    tool: 'Maven',
    path: '~/.m2/repository',
    setting: 'localRepository in ~/.m2/settings.xml',
    docs: 'https://github.com/apache/maven-site/blob/03afe84af2/content/apt/guides/mini/guide-configuring-maven.apt',
  },
  {
    id: 'nuget-packages',
    tool: 'NuGet',
    path: '~/.nuget/packages',
    setting: 'NUGET_PACKAGES',
    docs: 'https://github.com/NuGet/docs.microsoft.com-nuget/blob/0749e1488f/docs/consume-packages/managing-the-global-packages-and-cache-folders.md',
  },
  {
    id: 'nuget-cache',
    tool: 'NuGet',
    path: '~/.local/share/NuGet',
    docs: 'https://github.com/NuGet/docs.microsoft.com-nuget/blob/0749e1488f/docs/consume-packages/managing-the-global-packages-and-cache-folders.md',
  },
  { id: 'rbenv', tool: 'rbenv', path: '~/.rbenv', docs: 'https://github.com/rbenv/rbenv/blob/0292045efd/README.md' },
  {
    id: 'composer',
    tool: 'Composer',
    path: { linux: '<cache>/composer' },
    docs: 'https://github.com/composer/composer/blob/0071bc1ec0/doc/06-config.md',
  },
  {
    id: 'pub',
    tool: 'Dart',
    path: '~/.pub-cache',
    setting: 'PUB_CACHE',
    docs: 'https://github.com/dart-lang/site-www/blob/0eb6a673e2/src/tools/pub/environment-variables.md',
  },
  {
    id: 'stack',
    tool: 'Stack',
    path: '~/.stack',
    docs: 'https://github.com/commercialhaskell/stack/blob/016c2f4135/doc/topics/stack_root.md',
  },
  {
    id: 'cabal',
    tool: 'Cabal',
    path: '~/.cabal',
    docs: 'https://github.com/haskell/cabal/blob/01749f30ec/doc/config.rst',
  },
  {
    id: 'cabal-cache',
    tool: 'Cabal',
    path: { linux: '<cache>/cabal', darwin: '~/.cache/cabal' },
    docs: 'https://github.com/haskell/cabal/blob/01749f30ec/doc/config.rst',
  },
  {
    id: 'cabal-store',
    tool: 'Cabal',
    path: { linux: '<state>/cabal', darwin: '~/.local/state/cabal' },
    docs: 'https://github.com/haskell/cabal/blob/01749f30ec/doc/config.rst',
  },
  {
    id: 'julia',
    tool: 'Julia',
    path: '~/.julia',
    docs: 'https://github.com/JuliaLang/julia/blob/00c94b3d9c/doc/src/manual/environment-variables.md',
  },
  {
    id: 'cocoapods',
    tool: 'CocoaPods',
    path: '~/.cocoapods',
    docs: 'https://github.com/CocoaPods/guides.cocoapods.org/blob/0611156706/source/making/private-cocoapods.html.md',
  },
  {
    id: 'carthage',
    tool: 'Carthage',
    path: { darwin: '<cache>/org.carthage.CarthageKit' },
    docs: 'https://github.com/Carthage/Carthage/blob/0474b349bc/Documentation/Artifacts.md',
  },

  // Toolchains and builds
  {
    id: 'homebrew',
    tool: 'Homebrew',
    path: '<cache>/Homebrew',
    setting: 'HOMEBREW_CACHE',
    docs: 'https://docs.brew.sh/Manpage',
  },
  {
    id: 'asdf',
    tool: 'asdf',
    path: '~/.asdf',
    setting: 'ASDF_DATA_DIR',
    docs: 'https://github.com/asdf-vm/asdf/blob/00a48d5721/docs/manage/configuration.md',
  },
  {
    id: 'mise-data',
    tool: 'mise',
    path: { linux: '<data>/mise', darwin: '~/.local/share/mise' },
    setting: 'MISE_DATA_DIR',
    docs: 'https://github.com/jdx/mise/blob/0a7a98e788/docs/directories.md',
  },
  {
    id: 'mise-cache',
    tool: 'mise',
    path: '<cache>/mise',
    setting: 'MISE_CACHE_DIR',
    docs: 'https://github.com/jdx/mise/blob/0a7a98e788/docs/directories.md',
  },
  {
    id: 'bazel',
    tool: 'Bazel',
    path: { linux: '<cache>/bazel' },
    setting: '--output_user_root',
    docs: 'https://github.com/bazelbuild/bazel/blob/009b8d16d6/site/en/remote/output-directories.md',
  },
  {
    id: 'sccache',
    tool: 'sccache',
    path: { linux: '<cache>/sccache', darwin: '<cache>/Mozilla.sccache' },
    setting: 'SCCACHE_DIR',
    docs: 'https://github.com/mozilla/sccache/blob/01a6d005ff/docs/Local.md',
  },
  {
    id: 'platformio',
    tool: 'PlatformIO',
    path: '~/.platformio',
    setting: 'PLATFORMIO_CORE_DIR',
    docs: 'https://github.com/platformio/platformio-docs/blob/7a81d2e419/projectconf/sections/platformio/options/directory/core_dir.rst',
  },
  {
    id: 'android-sdk',
    tool: 'Android Studio',
    path: { darwin: '~/Library/Android/sdk' },
    setting: 'ANDROID_HOME',
    docs: 'https://developer.android.com/tools/help/emulator',
  },

  // Editors and browsers
  {
    id: 'vscode-extensions',
    tool: 'Visual Studio Code',
    path: '~/.vscode/extensions',
    docs: 'https://github.com/microsoft/vscode-docs/blob/0255676556/docs/editor/portable.md',
  },
  {
    id: 'vscode-data',
    tool: 'Visual Studio Code',
    path: { linux: '<config>/Code', darwin: '<data>/Code' },
    docs: 'https://github.com/microsoft/vscode-docs/blob/0255676556/docs/editor/portable.md',
  },
  {
    id: 'jetbrains',
    tool: 'JetBrains',
    path: '<cache>/JetBrains',
    setting: 'idea.system.path',
    docs: 'https://jetbrains.com/help/idea/directories-used-by-the-ide-to-store-settings-caches-plugins-and-logs.html',
  },
  {
    id: 'chrome-cache',
    tool: 'Google Chrome',
    path: { linux: '<cache>/google-chrome', darwin: '<cache>/Google/Chrome' },
    docs: 'https://github.com/chromium/chromium/blob/4e6608071e/docs/user_data_dir.md',
  },
  {
    id: 'chrome-profile',
    tool: 'Google Chrome',
    path: { linux: '<config>/google-chrome', darwin: '<data>/Google/Chrome' },
    stay: holdsSignIns,
    docs: 'https://github.com/chromium/chromium/blob/4e6608071e/docs/user_data_dir.md',
  },
  {
    id: 'chromium-profile',
    tool: 'Chromium',
    path: { linux: '<config>/chromium', darwin: '<data>/Chromium' },
    stay: holdsSignIns,
    docs: 'https://github.com/chromium/chromium/blob/4e6608071e/docs/user_data_dir.md',
  },

  // Models
  {
    id: 'ollama',
    tool: 'Ollama',
    path: '~/.ollama/models',
    setting: 'OLLAMA_MODELS',
    docs: 'https://github.com/ollama/ollama/blob/01d4047ed3/docs/faq.md',
  },
  {
    id: 'huggingface',
    tool: 'Hugging Face',
    path: { linux: '<cache>/huggingface', darwin: '~/.cache/huggingface' },
    setting: 'HF_HOME',
    docs: 'https://github.com/huggingface/huggingface_hub/blob/014d87b587/docs/source/en/package_reference/environment_variables.md',
  },
  {
    id: 'torch',
    tool: 'PyTorch',
    path: { linux: '<cache>/torch', darwin: '~/.cache/torch' },
    setting: 'TORCH_HOME',
    docs: 'https://github.com/pytorch/pytorch/blob/03c79b51bf/docs/source/hub.rst',
  },
  {
    id: 'gpt4all',
    tool: 'GPT4All',
    path: '<data>/nomic.ai/GPT4All',
    setting: 'Download Path in its settings',
    docs: 'https://github.com/nomic-ai/gpt4all/blob/4e56330e94/gpt4all-bindings/python/docs/gpt4all_desktop/settings.md',
  },

  // Containers and virtual machines
  {
    id: 'docker-desktop',
    tool: 'Docker',
    path: { darwin: '~/Library/Containers/com.docker.docker/Data/vms' },
    setting: 'Disk image location in Settings',
    stay: movesItself,
    docs: 'https://github.com/docker/docs/blob/0eeabb0666/content/manuals/desktop/troubleshoot-and-support/faqs/macfaqs.md',
  },
  {
    id: 'docker-desktop',
    tool: 'Docker',
    path: { linux: '~/.docker/desktop' },
    setting: 'Disk image location in Settings',
    stay: movesItself,
    docs: 'https://github.com/docker/docs/blob/2e8732e833/content/manuals/desktop/troubleshoot-and-support/faqs/linuxfaqs.md',
  },
  {
    id: 'docker-rootless',
    tool: 'Docker',
    path: { linux: '<data>/docker' },
    stay: hasSubordinateOwners,
    docs: 'https://github.com/docker/docs/blob/34175f4ab5/content/manuals/engine/security/rootless/tips.md',
  },
  {
    id: 'lima',
    tool: 'Lima',
    path: '~/.lima',
    setting: 'LIMA_HOME',
    docs: 'https://github.com/lima-vm/lima/blob/08f50ef5ea/website/content/en/docs/dev/internals.md',
  },
  {
    id: 'lima-cache',
    tool: 'Lima',
    path: '<cache>/lima',
    docs: 'https://github.com/lima-vm/lima/blob/08f50ef5ea/website/content/en/docs/dev/internals.md',
  },
  {
    id: 'colima',
    tool: 'Colima',
    path: '~/.colima',
    setting: 'COLIMA_HOME',
    docs: 'https://github.com/abiosoft/colima/blob/0169975252/docs/FAQ.md',
  },
  {
    id: 'vagrant',
    tool: 'Vagrant',
    path: '~/.vagrant.d',
    setting: 'VAGRANT_HOME',
    docs: 'https://github.com/hashicorp/vagrant/blob/12af53a6a3/website/content/docs/other/environmental-variables.mdx',
  },
  {
    id: 'minikube',
    tool: 'minikube',
    path: '~/.minikube/cache',
    setting: 'MINIKUBE_HOME',
    docs: 'https://github.com/kubernetes/minikube/blob/2c6482cbf9/site/content/en/docs/handbook/offline.md',
  },
  {
    id: 'helm',
    tool: 'Helm',
    path: '<cache>/helm',
    docs: 'https://github.com/helm/helm-www/blob/081ddc86d9/content/en/docs/helm/helm.md',
  },
  {
    id: 'apptainer',
    tool: 'Apptainer',
    path: { linux: '~/.apptainer/cache' },
    setting: 'APPTAINER_CACHEDIR',
    docs: 'https://github.com/apptainer/apptainer-userdocs/blob/0410023aaf/build_env.rst',
  },
  {
    id: 'flatpak',
    tool: 'Flatpak',
    path: { linux: '<data>/flatpak' },
    setting: 'FLATPAK_USER_DIR',
    docs: 'https://github.com/flatpak/flatpak/blob/06c8e0e69f/doc/flatpak.xml',
  },
];
