import '@fontsource-variable/inter/wght.css'
import '@fontsource/dejavu-mono/400.css'
import '@fontsource/dejavu-sans/400.css'
import './theme.css'
import './base.css'
import { createRoot } from 'react-dom/client'
import { App } from './shell/App'
import { Guard } from './shell/Guard'
import { onKey } from './shell/keys'
import { acceptDrops } from './state/files'
import { start } from './state/history'
import { prepareForOffline } from './state/offline'
import { openServedFile, servedName } from './state/served'
import { get } from './state/store'

start()
if (!get().embed) acceptDrops()
addEventListener('keydown', onKey, true)
// A stored page would hide which file the command serves the next time.
if (servedName !== undefined) void openServedFile()
else addEventListener('load', () => void prepareForOffline())
createRoot(document.getElementById('app')!).render(
  <Guard>
    <App />
  </Guard>,
)
