// A page that has lost its server is covered at once, and is loaded afresh when the server is back. Nothing old is resumed.
window.fleet = {
  showModal: dialog => dialog?.open === false && dialog.showModal(),
};

// A reload must not cut short a page that is slow to come, be it another one or this one again.
let leftAt = -Infinity;
addEventListener('beforeunload', () => { leftAt = performance.now(); });
const reload = () => performance.now() - leftAt > 15000 && location.reload();

function lost() {
  const notice = document.getElementById('lost');
  if (!notice.hidden) {
    return;
  }

  notice.hidden = false;
  document.getElementById('app').inert = true;
  document.querySelector('dialog[open]')?.close();
  document.title = `CONNECTION LOST · ${document.title}`;
  setInterval(() => fetch(location.href, { cache: 'no-store', signal: AbortSignal.timeout(2000) }).then(answer => answer.status < 500 && reload(), () => {}), 1000);
}

Blazor.start({
  circuit: {
    // The server speaks every two seconds, so six of silence are a lost connection even if the socket looks open.
    configureSignalR: builder => {
      const build = builder.withServerTimeout(6000).build.bind(builder);
      builder.build = () => {
        const connection = build();
        connection.onclose(lost);
        return connection;
      };
    },
    reconnectionHandler: { onConnectionDown: lost, onConnectionUp: () => {} },
  },
}).catch(lost);

// The server may have gone between serving the page and its first connection.
setTimeout(() => document.querySelector('main') || lost(), 15000);
