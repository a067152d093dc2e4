// A page that has lost its server is covered at once, and is loaded afresh when the server is back. Nothing old is
// resumed.

// The server speaks every two seconds, so six of silence are a lost connection even if the socket looks open.
const SERVER_TIMEOUT_MS = 6000;
const FIRST_CONNECTION_TIMEOUT_MS = 15000;
const NAVIGATION_TIMEOUT_MS = 15000;
const PROBE_INTERVAL_MS = 1000;
const PROBE_TIMEOUT_MS = 2000;
const FIRST_SERVER_ERROR_STATUS = 500;

let navigationStartedAt = -Infinity;

function showModal(dialog) {
  if (dialog?.open === false) {
    dialog.showModal();
  }
}

function getTimeZone() {
  return Intl.DateTimeFormat().resolvedOptions().timeZone;
}

// A reload must not cut short a page that is slow to come, be it another one or this one again.
function reloadUnlessNavigating() {
  if (performance.now() - navigationStartedAt > NAVIGATION_TIMEOUT_MS) {
    location.reload();
  }
}

async function reloadIfServerIsBack() {
  let response;
  try {
    response = await fetch(location.href, { cache: 'no-store', signal: AbortSignal.timeout(PROBE_TIMEOUT_MS) });
  } catch {
    // The server is still away, and the next probe tries again.
    return;
  }

  if (response.status < FIRST_SERVER_ERROR_STATUS) {
    reloadUnlessNavigating();
  }
}

function onConnectionLost() {
  const cover = document.getElementById('lost');
  if (!cover.hidden) {
    return;
  }

  cover.hidden = false;
  document.getElementById('app').inert = true;
  document.querySelector('dialog[open]')?.close();
  document.title = `CONNECTION LOST · ${document.title}`;
  setInterval(reloadIfServerIsBack, PROBE_INTERVAL_MS);
}

// Blazor builds the connection itself, so the only way to hear it close is to wrap the builder's method.
function configureSignalR(builder) {
  builder.withServerTimeout(SERVER_TIMEOUT_MS);
  const build = builder.build.bind(builder);
  builder.build = () => {
    const connection = build();
    connection.onclose(onConnectionLost);
    return connection;
  };
}

// The server may have gone between serving the page and its first connection.
function checkFirstConnection() {
  if (!document.querySelector('main')) {
    onConnectionLost();
  }
}

// What the server calls.
window.fleet = { showModal, getTimeZone };

addEventListener('beforeunload', () => {
  navigationStartedAt = performance.now();
});

Blazor.start({
  circuit: {
    configureSignalR,
    reconnectionHandler: {
      onConnectionDown: onConnectionLost,
      onConnectionUp: () => {},
    },
  },
}).catch(onConnectionLost);

setTimeout(checkFirstConnection, FIRST_CONNECTION_TIMEOUT_MS);
